/**
 * Finds a formula for each predicate that its clauses preserve, and proves them as simultaneous
 * lemmas.
 */
@NullMarked
package org.inkhorn.search.invariant;

import org.jspecify.annotations.NullMarked;
