/**
 * The technique behind {@code auto paper}: the strategy of Unno and Torii, which invents no lemma.
 * A job comes in, and a proof goes out. Start at {@link org.inkhorn.search.paper.BreadthFirst}.
 */
@NullMarked
package org.inkhorn.search.paper;

import org.jspecify.annotations.NullMarked;
