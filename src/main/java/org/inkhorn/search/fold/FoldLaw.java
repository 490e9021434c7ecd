package org.inkhorn.search.fold;

import java.util.List;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/** What holds of a fold at every value, though no evaluation shows it. */
enum FoldLaw {
  UNIQUE,
  NATURAL,
  /** A bound that holds can be loosened. */
  MONOTONE,
  /** Numerals are equal just if their values are. */
  INJECTIVE,
  /** Every element is within the bound that a fold computes. */
  BOUNDED,
  /** What is less than every element does not occur. */
  ABSENT;

  /** The kind of the second call, where the first is of this kind. */
  FoldKind partner(FoldKind kind) {
    return switch (this) {
      case BOUNDED -> kind == FoldKind.UPPER_BOUND ? FoldKind.ALL_AT_MOST : FoldKind.ALL_AT_LEAST;
      case ABSENT -> FoldKind.COUNT;
      default -> kind;
    };
  }

  /** The law, said of one call and its result, or of two. */
  Term at(List<FoldCall> calls, List<? extends Term> results) {
    FoldCall first = calls.get(0);
    return switch (this) {
      case UNIQUE -> Terms.eq(results.get(0), results.get(1));
      case NATURAL -> Terms.app(Op.GE, results.get(0), Terms.integer(0));
      case MONOTONE ->
          Terms.or(
              Terms.not(results.get(0)),
              Terms.app(
                  first.fold().kind().isLowerBound() ? Op.LT : Op.GT,
                  first.threshold(),
                  calls.get(1).threshold()),
              results.get(1));
      case BOUNDED ->
          Terms.or(
              Terms.app(
                  first.fold().kind() == FoldKind.UPPER_BOUND ? Op.GT : Op.LT,
                  results.get(0),
                  calls.get(1).threshold()),
              results.get(1));
      case ABSENT ->
          Terms.or(
              Terms.not(results.get(0)),
              Terms.app(Op.LE, first.threshold(), calls.get(1).threshold()),
              Terms.eq(results.get(1), Terms.integer(0)));
      case INJECTIVE ->
          Terms.eq(
              Terms.eq(results.get(0), results.get(1)),
              Terms.eq(first.data(), calls.get(1).data()));
    };
  }
}
