package org.inkhorn.search.fold;

/** What a fold says of a value. The elements of a value are the numbers that it holds. */
enum FoldKind {
  /** The integer that a Peano numeral stands for. */
  VALUE,
  /** How many constructors with fields it has: for a list, the length. */
  SIZE,
  SUM,
  /** How many elements equal k. */
  COUNT,
  /** The greatest element, where an empty part counts as 0. */
  UPPER_BOUND,
  /** The least element, likewise. */
  LOWER_BOUND,
  ALL_AT_LEAST,
  ALL_AT_MOST,
  /** The first element, which is the root of a tree, is at least k, or there is none. */
  FIRST_AT_LEAST,
  FIRST_AT_MOST,
  /** No element is greater than any below it: a sorted list, or a heap. */
  ASCENDING,
  DESCENDING,
  /** The same as {@link #ASCENDING}, but said by comparing each element with the next ones only. */
  STEPS_UP,
  STEPS_DOWN,
  SEARCH_TREE;

  /** Whether it compares the elements with an integer k, which is its first argument. */
  boolean hasThreshold() {
    return this == COUNT || isBound();
  }

  boolean isBound() {
    return isLowerBound() || this == ALL_AT_MOST || this == FIRST_AT_MOST;
  }

  boolean isLowerBound() {
    return this == ALL_AT_LEAST || this == FIRST_AT_LEAST;
  }

  boolean isNatural() {
    return this == VALUE || this == SIZE || this == COUNT;
  }

  boolean isNumeric() {
    return isNatural() || this == SUM || this == UPPER_BOUND || this == LOWER_BOUND;
  }
}
