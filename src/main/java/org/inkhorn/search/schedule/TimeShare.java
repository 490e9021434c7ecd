package org.inkhorn.search.schedule;

import java.time.Duration;

/**
 * The time for one stage of a search: a fraction of what is left when the stage begins, and for
 * some a limit in milliseconds. Time that a stage does not use goes to those after it.
 */
public enum TimeShare {
  // The start of both kinds of lemma discovery.
  MEANINGS(0.2),
  GOAL_AT_FIRST(0.2),
  MEASURES(0.25),

  // Generalising. The number says how deep lemmas may be nested.
  GOAL_AT_DEPTH_1(0.2),
  SMALL_EQUATIONS(0.3),
  GOAL_AT_DEPTH_2(0.6),
  GOAL_AT_DEPTH_3(0.5),
  GOAL_TRYING_HARDER(0.7),

  // Theory exploration.
  TERMS_OF_ONE_SIZE(0.25),
  CONJECTURES_OF_ONE_SIZE(0.5),
  CONJECTURES_OF_ONE_FUNCTION(0.6),
  ONE_CONJECTURE(0.4),
  GOAL_WITH_NEW_LEMMAS(0.1),
  CONJECTURES_LEFT_OVER(0.5),
  GOAL_AFTER_EXPLORING(0.2),

  // Loops with phases.
  ACCELERATED_RUNS(0.4),
  PHASE_INVARIANTS(0.5),

  // Functions on integers.
  ONE_ARITHMETIC_LAW(0.3),
  GOAL_WITH_ARITHMETIC_LAWS(0.4),

  // What a goal says of the results of calls, once they are known to return.
  RESULTS_BY_INDUCTION(0.5),

  // Lemma discovery for relations.
  ONE_CANDIDATE(0.4),
  GENERALISING_ONE_CASE(0.25),
  EQUATIONS_FOR_RELATIONS(0.25),
  GOAL_WITH_FULL_EFFORT(0.2),

  // The search for invariants, in the order of its stages.
  SAMPLING(0.15),
  PLAIN_INVARIANTS(0.3),
  POLYNOMIAL_INVARIANTS(0.25),
  SPACER_BETWEEN_GUESSES(1.0 / 6, 700),
  GUARDED_INVARIANTS(0.5),
  COMPARED_INVARIANTS(0.7),

  // Turning an answer into a short proof, or into a whole derivation.
  MINIMISING_INVARIANTS(1.0 / 3, 1000),
  TRIMMING(0.5),
  SHRINKING(0.1, 500),
  FOLLOWING_SPACERS_TRACE(1, 900),
  SPACER_WITHOUT_INLINING(0.6),

  // Looks for a counterexample outside the workers. These are fractions of the task's time-out.
  QUICK_TESTING(0.5),
  QUICK_UNFOLDING(0.5),
  OPEN_VALUES(0.1, 1000),
  THROUGH_OPEN_VALUES(0.3, 3000),

  // Refuting by theorems: finding the terms, and then proving that the conclusion fails there.
  UNDECIDED_INSTANCES(0.8),
  UNFOLDING_A_CONCLUSION(0.5),
  ONE_INSTANCE(0.8),
  ONE_DENIAL(0.6),

  // A second search, for a proof that rests on no assumption and no sorry.
  WITHOUT_TRUST(0.25, 1000),
  WITHOUT_TRUSTED_FUNCTION_FACTS(0.6, 4000),

  // The goals of a file: all as one, a last look once one is refuted, and that calls return.
  JOINT_GOALS(0.88),
  LAST_LOOK(0.5, 2000),
  TERMINATION(0.5, 2000),

  // Z3's turn at a quantified SMT-LIB question, before the search has its own.
  Z3_ON_CONJECTURE(0.1),
  Z3_ON_QUANTIFIERS(0.5);

  private final double fraction;
  private final long mostMillis;

  TimeShare(double fraction) {
    this(fraction, Long.MAX_VALUE);
  }

  TimeShare(double fraction, long mostMillis) {
    this.fraction = fraction;
    this.mostMillis = mostMillis;
  }

  public Duration of(Duration left) {
    return Duration.ofNanos((long) Math.min(left.toNanos() * fraction, mostMillis * 1e6));
  }
}
