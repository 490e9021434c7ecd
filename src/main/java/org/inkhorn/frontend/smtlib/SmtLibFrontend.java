package org.inkhorn.frontend.smtlib;

import java.util.List;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.frontend.Problem;
import org.inkhorn.logic.Theory;
import org.inkhorn.syntax.Source;

/** Reads Horn clauses in SMT-LIB. The clauses are satisfiable when all the goals hold. */
public final class SmtLibFrontend implements Frontend {
  @Override
  public Problem read(Source source, Theory base, String prefix) {
    return read(SExprReader.commands(source), base, prefix);
  }

  public static Problem read(List<SExpr> commands, Theory base, String prefix) {
    return new HornReader(base, prefix).read(commands);
  }

  /** Whether the file has {@code (get-model)}. */
  public static boolean asksForModel(Source source) {
    return SExprReader.commands(source).stream()
        .anyMatch(command -> command.startsWith("get-model"));
  }
}
