package org.inkhorn.search.relational;

import java.util.List;
import java.util.stream.Stream;

/** How hard {@link RuleInduction} tries. Its limits count steps, so they ignore the clock. */
public enum Effort {
  /** No induction, and few case splits. */
  EVIDENT(0, 2, 400, 100),
  /** For a conjecture, which is one of many. */
  QUICK(3, 4, 900, 150),
  /** For a goal that is believed. */
  FULL(4, 6, 3000, 600);

  /** How many inductions are tried. */
  final int inductions;

  /** What case splits may cost on one path. */
  private final int mostAllowance;

  /** The steps that one induction may take in one round. */
  final int steps;

  /** The steps of one search backwards from the head. */
  final int chainingSteps;

  Effort(int inductions, int mostAllowance, int steps, int chainingSteps) {
    this.inductions = inductions;
    this.mostAllowance = mostAllowance;
    this.steps = steps;
    this.chainingSteps = chainingSteps;
  }

  /** What case splits may cost on one path, in each round of deepening. */
  List<Integer> allowances() {
    return Stream.of(0, 1, 2, 4, 6, 9).filter(each -> each <= mostAllowance).toList();
  }
}
