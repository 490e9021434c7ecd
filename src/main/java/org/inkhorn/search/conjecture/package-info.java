/**
 * Lemma discovery for goals about relations. A job comes in, lemmas are conjectured from stuck
 * goals and from the usual shapes, tested, and given to rule induction in turn with the goal, and a
 * proof with its lemmas goes out. Start at {@link org.inkhorn.search.conjecture.ConjectureSearch}.
 */
@NullMarked
package org.inkhorn.search.conjecture;

import org.jspecify.annotations.NullMarked;
