package org.inkhorn.workspace.solve;

import java.util.List;
import org.inkhorn.frontend.smtlib.check.HornTextCheck;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.smt.Solver;
import org.inkhorn.workspace.state.TextGuard;
import org.jspecify.annotations.Nullable;

/**
 * What a solver says to one question.
 *
 * @param reason why the answer is unknown; may be empty
 * @param failure what ended the work early, if anything but the clock did
 */
public record SolverAnswer(
    Solver.Answer word, String reason, @Nullable Throwable failure, Witness witness) {
  /** What stands behind {@code sat}. Each method gives a response in SMT-LIB, perhaps an error. */
  @FunctionalInterface
  interface Witness {
    String model(Deadline deadline);

    default String values(List<SExpr> terms, Deadline deadline) {
      return error("get-value is answered only where nothing is recursive; use get-model");
    }
  }

  static final String OUT_OF_TIME = "out of time";

  /** Without a model. */
  static SolverAnswer of(Solver.Answer word, String reason, @Nullable Throwable failure) {
    return new SolverAnswer(word, reason, failure, deadline -> noModel("the answer is not sat"));
  }

  /** The response to {@code (get-model)}, or an error if the model breaks one of the commands. */
  static String checkedModel(String model, List<SExpr> commands) {
    return HornTextCheck.againstModel(model, commands)
        .map(broken -> noModel(TextGuard.fault(broken)))
        .orElse(model);
  }

  static String noModel(String why) {
    return error("no model is available: " + why);
  }

  static String error(String problem) {
    return "(error " + string(problem) + ")";
  }

  static String string(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }
}
