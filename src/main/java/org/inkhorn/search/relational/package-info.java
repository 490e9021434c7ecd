/**
 * Proves goals about relations by rule induction, inversion, and chaining in both directions. A
 * judgment comes in, and a plan or the stuck cases go out. Start at {@link
 * org.inkhorn.search.relational.RuleInduction}.
 */
@NullMarked
package org.inkhorn.search.relational;

import org.jspecify.annotations.NullMarked;
