package org.inkhorn.tactic.equational;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;

/** Writes terms for messages, with calls in place of their results. */
final class CallText {
  private static final int MOST_CALLS = 40;

  private CallText() {}

  static String of(Term term, List<NamedCall> calls, Scope scope) {
    return new Printer(scope, Printer.Style.ASCII).withNotation().term(nested(term, calls));
  }

  static String of(Predicate function, List<Term> inputs, List<NamedCall> calls, Scope scope) {
    return of(asTerm(function, inputs), calls, scope);
  }

  /** The term with an uninterpreted function for each call, which prints as the call would. */
  static Term nested(Term term, List<NamedCall> calls) {
    List<NamedCall> unused = new ArrayList<>(calls);
    Term whole = term;
    for (int i = 0; i < MOST_CALLS; i++) {
      Set<Var> variables = Terms.variables(whole);
      NamedCall next =
          unused.stream()
              .filter(call -> call.result() instanceof Var result && variables.contains(result))
              .filter(call -> !Terms.variables(call.inputs()).contains(call.result()))
              .reduce((older, newer) -> newer)
              .orElse(null);
      if (next == null) {
        break;
      }
      unused.remove(next);
      whole =
          Terms.substitute(
              whole, Map.of((Var) next.result(), asTerm(next.function(), next.inputs())));
    }
    return whole;
  }

  private static Term asTerm(Predicate function, List<Term> inputs) {
    List<Sort> sorts = function.sorts();
    return new App(
        new Symbol.Uninterpreted(
            function.name(), sorts.subList(0, inputs.size()), sorts.get(inputs.size())),
        inputs);
  }
}
