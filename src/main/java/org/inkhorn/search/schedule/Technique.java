package org.inkhorn.search.schedule;

/** The ways to attempt a task. Each comment names the folder that holds the technique's code. */
public enum Technique {
  /** The strategy of Unno and Torii, in {@code paper}. */
  PAPER("breadth-first induction", false),
  /** One induction, in {@code induction}. */
  DIRECT("induction", true),
  /** Induction with lemmas that generalise the goals it gets stuck on, in {@code discovery}. */
  GENERALISING("induction with lemmas", true),
  /** Theory exploration in the manner of QuickSpec and HipSpec, in {@code discovery}. */
  EXPLORING("exploring the theory", false),
  /** Induction with laws fitted to functions on integers, in {@code discovery}. */
  ARITHMETIC("arithmetic laws", true),
  /** Laws about how often elements occur, and what numerals stand for, in {@code counting}. */
  COUNTING("counting", true),
  /** That calls return, by induction on a measure, in {@code measure}. */
  MEASURE("induction on a measure", false),
  /** Rule induction with conjectured lemmas, in {@code conjecture}. */
  CONJECTURING("rule induction with lemmas", true),
  /** The same, but only if a premise of the goal is no call of a function. */
  CONJECTURING_ON_RELATIONS("rule induction with lemmas", true),
  /** Random testing in the manner of QuickCheck, in {@code testing}. */
  TESTING("testing", true),
  /** Bounded model checking, in {@code bounded}. */
  BOUNDED("bounded unfolding", false),
  /** Refutation by theorems, in {@code disproof}: first among small values, and later at length. */
  DISPROVING("testing the conclusion", false),
  DISPROVING_AT_LENGTH("looking for a disproof", false),
  /** Guessed invariants, weakened until they are inductive, in {@code invariant}. */
  INVARIANTS("invariants", false),
  /** Invariants over ranges of array indices, in {@code array}. */
  ARRAYS("array invariants", false),
  /** Accelerated runs of a loop, and an invariant for each phase, in {@code phase}. */
  PHASES("loop acceleration", false),
  /** Invariants over invented folds, such as "is a heap", in {@code fold}. */
  FOLDS("inventing folds", false),
  /** Z3's solver for Horn clauses, in {@code spacer}. */
  SPACER("Spacer", false),
  GUIDED_SPACER("Spacer with global guidance", false);

  private final String title;
  private final boolean gentle;

  Technique(String title, boolean gentle) {
    this.title = title;
    this.gentle = gentle;
  }

  /** What the user sees while it runs. */
  public String title() {
    return title;
  }

  /** Whether it asks Z3 only small questions and never asks Spacer, so a crash is unlikely. */
  public boolean isGentle() {
    return gentle;
  }
}
