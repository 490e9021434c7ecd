/**
 * Invariant inference by guessing and checking. A job comes in, a formula for each predicate is
 * guessed from samples and weakened until the clauses preserve it, and a proof goes out if the
 * formulas imply the goal. Start at {@link org.inkhorn.search.invariant.InvariantSearch}.
 */
@NullMarked
package org.inkhorn.search.invariant;

import org.jspecify.annotations.NullMarked;
