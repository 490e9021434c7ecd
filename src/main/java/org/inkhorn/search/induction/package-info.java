/**
 * Proof by induction, with predicates read as functions. A goal or a conjecture comes in. It is
 * evaluated, rewritten and split, and what is stuck is generalised into a lemma. A plan goes out,
 * or a report of where the proof is stuck. Start at {@link
 * org.inkhorn.search.induction.InductionProver}.
 */
@NullMarked
package org.inkhorn.search.induction;

import org.jspecify.annotations.NullMarked;
