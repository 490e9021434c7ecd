/**
 * Shows that calls of functions return, or that one does not. A function is a predicate whose last
 * arguments are its results. A termination claim comes in, and its proof or an endless call goes
 * out. The work is limited by a count of steps, and by a clock only when a search asks for it.
 * Start at {@link org.inkhorn.search.termination.TotalityProver}.
 */
@NullMarked
package org.inkhorn.search.termination;

import org.jspecify.annotations.NullMarked;
