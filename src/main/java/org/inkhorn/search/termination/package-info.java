/**
 * Shows that calls of functions return, or that one does not. A function is a predicate whose last
 * argument is its result. The work is limited by a count of steps, not by a clock.
 */
@NullMarked
package org.inkhorn.search.termination;

import org.jspecify.annotations.NullMarked;
