package org.inkhorn.search.fold;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** A fold applied to a term. The threshold of a fold that has none is 0. */
record FoldCall(Catamorphism fold, Term threshold, Term data) {
  static final Term NO_THRESHOLD = Terms.integer(0);

  FoldCall {
    threshold = fold.kind().hasThreshold() ? threshold : NO_THRESHOLD;
  }

  Atom giving(Term result) {
    return fold.of(threshold, data, result);
  }

  /** The clause that evaluates this call, if the term starts with a constructor. */
  @Nullable Clause clause() {
    Symbol.Constructor constructor = Terms.constructor(data);
    return constructor == null ? null : fold.predicate().clauses().get(constructor.index());
  }

  /** What the variables among the inputs of that clause stand for. */
  Map<Var, Term> bindings(Clause clause) {
    Map<Var, Term> bindings = new LinkedHashMap<>();
    if (fold.kind().hasThreshold()) {
      bindings.put((Var) clause.head().argument(0), threshold);
    }
    List<Term> fields = Terms.arguments(clause.head().argument(fold.predicate().arity() - 2));
    for (int i = 0; i < fields.size(); i++) {
      bindings.put((Var) fields.get(i), Terms.arguments(data).get(i));
    }
    return bindings;
  }
}
