/**
 * Shows that calls of functions return, or that one does not. A function is a predicate whose last
 * argument is its result. A termination claim comes in, and its proof or an endless call goes out.
 * The work is limited by a count of steps and not by a clock, so it has no place in the schedules.
 * Start at {@link org.inkhorn.search.termination.TotalityProver}.
 */
@NullMarked
package org.inkhorn.search.termination;

import org.jspecify.annotations.NullMarked;
