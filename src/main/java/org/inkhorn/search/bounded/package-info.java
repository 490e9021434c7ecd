/**
 * Bounded model checking. A claim comes in, its clauses are unfolded into one formula to a growing
 * depth, and the solver's model goes out as a counterexample. Start at {@link
 * org.inkhorn.search.bounded.BoundedModelChecker}.
 */
@NullMarked
package org.inkhorn.search.bounded;

import org.jspecify.annotations.NullMarked;
