/** Finds derivations with the solver, by unfolding clauses to a growing depth. */
@NullMarked
package org.inkhorn.search.bounded;

import org.jspecify.annotations.NullMarked;
