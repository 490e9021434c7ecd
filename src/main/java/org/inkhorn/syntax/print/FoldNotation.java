package org.inkhorn.syntax.print;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.scope.ScopedSpelling;

/** Writes a predicate whose clauses are the equations of a fold as a {@code def}. */
final class FoldNotation {
  private FoldNotation() {}

  /** Empty if the clauses have another form. */
  static Optional<String> of(Predicate function, ScopedSpelling names) {
    int inputs = function.arity() - 1;
    if (IntStream.range(0, inputs).noneMatch(position -> goesByConstructor(function, position))) {
      return Optional.empty();
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        function.sorts().stream()
                .limit(inputs)
                .map(names::sort)
                .collect(Collectors.joining(", ", "def " + names.predicate(function) + "(", "): "))
            + names.sort(function.sorts().get(inputs)));
    for (Clause clause : function.clauses()) {
      Map<Var, Atom> calls = new HashMap<>();
      Set<Var> known = Terms.variables(CallNotation.inputs(clause.head()));
      for (Atom call : clause.body()) {
        if (call.arguments().size() < 2
            || !known.containsAll(Terms.variables(CallNotation.inputs(call)))
            || !(call.argument(call.arguments().size() - 1) instanceof Var result)
            || !known.add(result)) {
          return Optional.empty();
        }
        calls.put(result, call);
      }
      Term value = clause.head().argument(inputs);
      if (!clause.constraint().equals(Terms.TRUE) || !known.containsAll(Terms.variables(value))) {
        return Optional.empty();
      }
      Var whole = new Var("#", value.sort());
      calls.put(whole, clause.head());
      lines.add(
          new TermWriter(names, true, calls)
              .text("  | ")
              .term(whole)
              .text(" = ")
              .term(value)
              .finish());
    }
    return Optional.of(String.join("\n", lines) + ".");
  }

  /** Whether the clauses take the constructors of that argument one each. */
  private static boolean goesByConstructor(Predicate function, int position) {
    return function.sorts().get(position) instanceof Sort.Data data
        && function.clauses().stream()
            .map(clause -> Terms.constructor(clause.head().argument(position)))
            .toList()
            .equals(data.constructors());
  }
}
