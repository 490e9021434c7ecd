package org.inkhorn.frontend.smtlib;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.read.AssertionStack;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.SExprReader;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;

/** Reads any {@code .smt2} file that asks one question, telling its dialect from its content. */
public final class Smt2Frontend implements Frontend {
  @Override
  public Problem read(Source source, Theory base, String prefix) {
    return question(source).read(base, prefix);
  }

  /**
   * The reader of earlier releases, to which equations were axioms and no definitions. Empty unless
   * it reads this file, and reads it differently.
   */
  public static Optional<Frontend> earlierReader(Source source) {
    Smt2Question question = question(source);
    if (question.readWithEquations(Theory.EMPTY, "").isEmpty()) {
      return Optional.empty();
    }
    try {
      question.readAsAxioms(Theory.EMPTY, "");
      return Optional.of((same, base, prefix) -> question.readAsAxioms(base, prefix));
    } catch (InputError refused) {
      return Optional.empty();
    }
  }

  /** Refuses a second question, which would need a theory and a verdict of its own. */
  public static Smt2Question question(Source source) {
    List<SExpr> commands = SExprReader.commands(source);
    if (commands.stream().noneMatch(AssertionStack::isNeededFor)) {
      return new Smt2Question(commands);
    }
    AssertionStack stack = new AssertionStack();
    List<List<SExpr>> asked = new ArrayList<>();
    for (SExpr command : commands) {
      stack.run(command).ifPresent(asked::add);
    }
    stack.unanswered().ifPresent(asked::add);
    if (asked.size() > 1) {
      List<SExpr> second = asked.get(1);
      throw second
          .get(second.size() - 1)
          .error(
              "this is the file's second question; `inkhorn solve` answers each, but a proof is about one");
    }
    return new Smt2Question(asked.isEmpty() ? stack.inForce() : asked.get(0));
  }
}
