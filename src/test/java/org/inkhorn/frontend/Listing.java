package org.inkhorn.frontend;

import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;

/** Prints what a frontend read, for the tests. */
public final class Listing {
  private Listing() {}

  /** One line for each clause, then for each goal. */
  public static List<String> of(Problem problem) {
    Printer printer = new Printer(Scope.of(problem.theory()), Printer.Style.ASCII);
    return Stream.concat(
            problem.theory().predicates().stream()
                .flatMap(p -> p.clauses().stream())
                .map(printer::clause),
            problem.goals().stream()
                .map(goal -> goal.claim().name() + ": " + printer.claim(goal.claim())))
        .toList();
  }
}
