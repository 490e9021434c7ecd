package org.inkhorn.search.worker;

/**
 * Says which rule an encoded step uses. It is an enum of its own so that the decoder must list them
 * all.
 */
enum StepTag {
  INDUCT,
  INDUCT_TOGETHER,
  UNFOLD,
  APPLY,
  FOLD,
  VALID,
  WEAKEN,
  CASES,
  ADD_DOMAIN,
  CUT,
  SORRY
}
