package org.inkhorn.frontend.tip;

import java.util.List;
import java.util.Set;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.Attributes;
import org.inkhorn.frontend.smtlib.SExpr;
import org.inkhorn.frontend.smtlib.SExprReader;
import org.inkhorn.frontend.smtlib.SmtLibFrontend;
import org.inkhorn.logic.Theory;
import org.inkhorn.syntax.Source;

/** Reads any {@code .smt2} file, telling its dialect from its content. */
public final class Smt2Frontend implements Frontend {
  /**
   * A problem, and how a solver answers it.
   *
   * @param ifProved {@code sat} for Horn clauses, {@code unsat} for a conjecture
   * @param ifRefuted the opposite, or {@code unknown} where the file might be inconsistent in
   *     itself
   * @param wantsModel whether these are Horn clauses followed by {@code (get-model)}
   */
  public record Script(Problem problem, String ifProved, String ifRefuted, boolean wantsModel) {}

  @Override
  public Problem read(Source source, Theory base, String prefix) {
    return script(source, base, prefix).problem();
  }

  public static Script script(Source source, Theory base, String prefix) {
    List<SExpr> commands = SExprReader.commands(source);
    boolean tip = has(commands, "prove", "assert-not");
    if (tip || isConjecture(commands)) {
      return new TipReader(base, prefix, tip).read(commands);
    }
    return new Script(
        SmtLibFrontend.read(commands, base, prefix), "sat", "unsat", has(commands, "get-model"));
  }

  private static boolean isConjecture(List<SExpr> commands) {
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
