package org.inkhorn.frontend.smtlib.tip;

import java.util.List;
import java.util.stream.IntStream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/**
 * Sees that a function's calls of itself end because they all rebuild one argument with the same
 * constructor, and the same field smaller. A rotation does that to one subtree.
 */
final class FieldDescent {
  private record Field(int argument, Symbol.Constructor constructor, int index) {}

  private FieldDescent() {}

  static boolean ends(Predicate function) {
    List<List<Field>> calls =
        function.clauses().stream()
            .flatMap(
                clause ->
                    clause.body().stream()
                        .filter(call -> call.predicate().equals(function))
                        .map(call -> shrinking(clause, call)))
            .toList();
    return calls.stream()
        .flatMap(List::stream)
        .anyMatch(field -> calls.stream().allMatch(call -> call.contains(field)));
  }

  private static List<Field> shrinking(Clause clause, Atom call) {
    return IntStream.range(0, call.arguments().size() - 1)
        .boxed()
        .flatMap(i -> shrinking(i, clause.head().argument(i), call.argument(i)).stream())
        .toList();
  }

  private static List<Field> shrinking(int argument, Term before, Term after) {
    Symbol.Constructor constructor = Terms.constructor(before);
    if (constructor == null || !Terms.is(after, constructor)) {
      return List.of();
    }
    List<Term> old = Terms.arguments(before);
    return IntStream.range(0, old.size())
        .filter(i -> SizeChange.shrinks(old.get(i), Terms.arguments(after).get(i), Terms.TRUE))
        .mapToObj(i -> new Field(argument, constructor, i))
        .toList();
  }
}
