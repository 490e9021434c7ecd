package org.inkhorn.search.plan;

import org.inkhorn.logic.Claim;
import org.jspecify.annotations.Nullable;

/**
 * What the user can work from after a search has failed. The names of the claims mean nothing.
 *
 * @param stuck a goal that the search could not close
 * @param lemma an unproved claim that would close it, and that no test has falsified
 * @param tests how many tests met the premises of the lemma; 0 if it was not tested
 */
public record Lead(Claim stuck, @Nullable Claim lemma, int tests) {
  /** A report holds no more leads than this. */
  public static final int MOST = 3;

  /** A stuck goal for which no lemma is known. */
  public Lead(Claim stuck) {
    this(stuck, null, 0);
  }
}
