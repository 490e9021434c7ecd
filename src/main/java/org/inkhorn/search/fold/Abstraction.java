package org.inkhorn.search.fold;

import java.util.List;

/** The folds that one try sees the data through. Each also reads Peano's numerals as integers. */
enum Abstraction {
  /** For a goal that two lists are equal: both are sorted, and they have the same elements. */
  CONTENTS(
      FoldKind.ASCENDING,
      FoldKind.SEARCH_TREE,
      FoldKind.ALL_AT_LEAST,
      FoldKind.ALL_AT_MOST,
      FoldKind.COUNT),
  NEIGHBOURS_ASCENDING(FoldKind.STEPS_UP, FoldKind.FIRST_AT_LEAST),
  COUNTS(FoldKind.COUNT, FoldKind.SIZE),
  SIZES(FoldKind.SIZE, FoldKind.SUM),
  /** For numerals alone, with their products. */
  PRODUCTS(FoldKind.VALUE),
  BOUNDS_ASCENDING(
      FoldKind.ASCENDING, FoldKind.SEARCH_TREE, FoldKind.ALL_AT_LEAST, FoldKind.ALL_AT_MOST),
  NEIGHBOURS_DESCENDING(FoldKind.STEPS_DOWN, FoldKind.FIRST_AT_MOST),
  BOUNDS_DESCENDING(
      FoldKind.DESCENDING, FoldKind.SEARCH_TREE, FoldKind.ALL_AT_LEAST, FoldKind.ALL_AT_MOST);

  @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
  private final List<FoldKind> kinds;

  Abstraction(FoldKind... kinds) {
    this.kinds = List.of(kinds);
  }

  List<FoldKind> kinds() {
    return kinds;
  }

  /** The fold that says most: the order, if this is about one. */
  FoldKind main() {
    return kinds.get(0);
  }

  boolean isAboutAmounts() {
    return kinds.stream().anyMatch(FoldKind::isNumeric);
  }

  boolean isAboutOrder() {
    return !main().isNumeric();
  }
}
