package org.inkhorn.frontend.smtlib;

import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.inkhorn.frontend.Listing;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.interpret.Evaluation;
import org.inkhorn.frontend.smtlib.interpret.ScriptText;
import org.inkhorn.frontend.smtlib.interpret.TextValue;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.SExprReader;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.Source;

/** Reads text for the tests, and prints what was read. */
final class Smt2 {
  static final String LIST = "(declare-datatype L ((nil) (cons (head Int) (tail L))))\n";
  static final String PAR_LIST =
      "(declare-datatype list (par (a) ((nil) (cons (head a) (tail (list a))))))\n";

  private Smt2() {}

  static Problem read(String text) {
    return new Smt2Frontend().read(new Source("f.smt2", text), Theory.EMPTY, "");
  }

  /** What the interpreter of text makes of a closed term, after these commands. */
  static TextValue interpret(String text, String term) {
    List<SExpr> commands = SExprReader.commands(new Source("f.smt2", text + "(eval " + term + ")"));
    return new Evaluation(new ScriptText(commands), 400_000)
        .valueOf(commands.get(commands.size() - 1).get(1));
  }

  /** One line for each clause, then for each goal. */
  static List<String> lines(String text) {
    return Listing.of(read(text));
  }

  static List<Claim> goals(Problem problem) {
    return problem.goals().stream().map(Problem.Goal::claim).toList();
  }

  static Predicate predicate(Problem problem, String name) {
    return problem.theory().predicates().stream()
        .filter(p -> p.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** The number of nodes in all the clauses, read on a stack as large as the product's. */
  static long size(String text) throws Exception {
    FutureTask<Problem> task = new FutureTask<>(() -> read(text));
    new Thread(null, task, "reader", 1L << 29).start();
    return task.get().theory().predicates().stream()
        .flatMap(p -> p.clauses().stream())
        .flatMap(
            c ->
                Stream.of(List.of(c.constraint()), c.head().arguments(), Atom.argumentsOf(c.body()))
                    .flatMap(List::stream))
        .mapToLong(Term::size)
        .sum();
  }
}
