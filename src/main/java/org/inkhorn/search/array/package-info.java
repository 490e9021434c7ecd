/**
 * Invariants over ranges of array indices. A job comes in, facts with a free index are guessed from
 * its goal and its loops, those that the clauses do not preserve are dropped, and a proof goes out
 * if the rest imply the goal. Start at {@link org.inkhorn.search.array.ArrayInvariantSearch}.
 */
@NullMarked
package org.inkhorn.search.array;

import org.jspecify.annotations.NullMarked;
