package org.inkhorn.search.fold;

import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;

/**
 * An invented function. Its predicate has one clause for each constructor, in their order, with the
 * result as a term in the head. The arguments are the threshold if there is one, the value, and the
 * result.
 */
record Catamorphism(FoldKind kind, Predicate predicate) {
  /** The threshold is left out if this fold has none. */
  Atom of(Term threshold, Term data, Term result) {
    return kind.hasThreshold() ? predicate.of(threshold, data, result) : predicate.of(data, result);
  }

  Sort dataSort() {
    return predicate.sorts().get(predicate.arity() - 2);
  }

  Sort resultSort() {
    return predicate.sorts().get(predicate.arity() - 1);
  }

  static Term result(Atom call) {
    return call.argument(call.arguments().size() - 1);
  }
}
