package org.inkhorn.search.relational;

import java.util.List;
import java.util.stream.Stream;

/** How hard {@link RuleInduction} tries. Its limits count steps, so they ignore the clock. */
public enum Effort {

  /** For a conjecture, which is one of many. */
  QUICK(3, 4, 1200),
  /** For a goal that is believed. */
  FULL(5, 6, 5000);

  /** How many inductions are tried. */
  final int inductions;

  /** What case splits may cost on one path. */
  private final int mostAllowance;

  /** The steps that one case of an induction may take in one round. */
  final int steps;

  Effort(int inductions, int mostAllowance, int steps) {
    this.inductions = inductions;
    this.mostAllowance = mostAllowance;
    this.steps = steps;
  }

  /** What case splits may cost on one path, in each round of deepening. */
  List<Integer> allowances() {
    return Stream.of(0, 1, 2, 4, 6).filter(each -> each <= mostAllowance).toList();
  }

  /** The steps of a search backwards, in a case that has that allowance. At most half of all. */
  int chainingSteps(int allowance) {
    return steps * allowance * allowance / (2 * mostAllowance * mostAllowance);
  }
}
