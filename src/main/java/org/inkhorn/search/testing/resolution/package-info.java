/**
 * Runs clauses in any direction, by unification. A query comes in. A random instance of it goes
 * out, from {@link org.inkhorn.search.testing.resolution.RandomDerivation}, or whether it holds,
 * from {@link org.inkhorn.search.testing.resolution.TabledSearch}.
 */
@NullMarked
package org.inkhorn.search.testing.resolution;

import org.jspecify.annotations.NullMarked;
