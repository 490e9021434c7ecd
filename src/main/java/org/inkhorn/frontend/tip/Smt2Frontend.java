package org.inkhorn.frontend.tip;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.Attributes;
import org.inkhorn.frontend.smtlib.HornReader;
import org.inkhorn.frontend.smtlib.SExpr;
import org.inkhorn.frontend.smtlib.SExprReader;
import org.inkhorn.logic.Theory;
import org.inkhorn.syntax.Source;

/** Reads any {@code .smt2} file, telling its dialect from its content. */
public final class Smt2Frontend implements Frontend {
  @Override
  public Problem read(Source source, Theory base, String prefix) {
    List<SExpr> commands = SExprReader.commands(source);
    return isConjecture(commands)
        ? new TipReader(base, prefix, isTip(commands)).read(commands)
        : new HornReader(base, prefix).read(commands);
  }

  /**
   * Whether the file states a conjecture rather than Horn clauses. A solver then says {@code unsat}
   * when the goals hold, not {@code sat}.
   */
  public static boolean isConjecture(Source source) {
    return isConjecture(SExprReader.commands(source));
  }

  /** Whether the file has {@code (get-model)}. */
  public static boolean asksForModel(Source source) {
    return has(SExprReader.commands(source), "get-model");
  }

  /**
   * Whether the file has {@code assert-not}, which solvers take too, with no promise that functions
   * terminate.
   */
  public static boolean hasAssertNot(Source source) {
    return has(SExprReader.commands(source), "assert-not");
  }

  /**
   * Whether a refuted goal of a Horn file answers its first question. Z3 takes a declared variable
   * in an {@code assert} for a constant, and {@code check-sat} does not ask about a later query.
   */
  public static boolean isSettledByRefutation(Source source) {
    Set<String> variables = new HashSet<>();
    boolean asked = false;
    for (SExpr command : SExprReader.commands(source)) {
      asked |= command.startsWith("check-sat");
      if (command.startsWith("declare-var")) {
        variables.add(command.get(1).text());
      } else if (command.startsWith("query")
          ? asked
          : command.startsWith("assert")
              && !variables.isEmpty()
              && command.words().anyMatch(variables::contains)) {
        return false;
      }
    }
    return true;
  }

  /** For each symbol that a Horn file declares, from its name in the theory to that in the file. */
  public static Map<String, String> writtenNames(Source source) {
    HornReader reader = new HornReader(Theory.EMPTY, "");
    reader.read(SExprReader.commands(source));
    return reader.writtenNames();
  }

  private static boolean isTip(List<SExpr> commands) {
    return has(commands, "prove", "assert-not");
  }

  private static boolean isConjecture(List<SExpr> commands) {
    if (isTip(commands)) {
      return true;
    }
    if (has(commands, "declare-rel", "rule", "query")
        || commands.stream().anyMatch(c -> c.startsWith("set-logic") && c.get(1).is("HORN"))) {
      return false;
    }
    if (has(commands, "define-fun-rec", "define-funs-rec")) {
      return true;
    }
    boolean predicates =
        commands.stream()
            .anyMatch(
                c ->
                    (c.startsWith("declare-fun") || c.startsWith("declare-const"))
                        && c.get(c.size() - 1).is("Bool"));
    return !predicates
        && commands.stream()
            .filter(c -> c.startsWith("assert"))
            .map(c -> Attributes.strip(c.get(1)))
            .anyMatch(f -> f.startsWith("not") && f.get(1).startsWith("forall"));
  }

  private static boolean has(List<SExpr> commands, String... names) {
    return commands.stream().map(SExpr::head).anyMatch(Set.of(names)::contains);
  }
}
