/**
 * Runs a loop with its phases accelerated. A job comes in, and out goes a counterexample of any
 * depth, or a proof by an invariant with one case for each phase. Start at {@link
 * org.inkhorn.search.phase.PhaseSearch}.
 */
@NullMarked
package org.inkhorn.search.phase;

import org.jspecify.annotations.NullMarked;
