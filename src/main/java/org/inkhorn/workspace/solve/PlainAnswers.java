package org.inkhorn.workspace.solve;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.inkhorn.frontend.smtlib.Smt2Question;
import org.inkhorn.frontend.smtlib.horn.PlainReader;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.search.bounded.OpenValues;
import org.inkhorn.smt.Solver;
import org.inkhorn.source.InputError;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.Provers;
import org.jspecify.annotations.Nullable;

/**
 * Gives Z3's answer to a question without recursion. Z3 gets terms and not the text, because its
 * own constant arrays are unsound, and the translation of terms works round that.
 */
final class PlainAnswers implements SolverAnswer.Witness {
  private static final Duration LEAST_MODEL_TIME = Duration.ofSeconds(2);

  private final Engine engine;
  private final List<SExpr> commands;
  private final PlainReader.Assertions assertions;

  /** Kept, so that all the responses about one answer agree. */
  private @Nullable PlainModel model;

  private PlainAnswers(Engine engine, List<SExpr> commands, PlainReader.Assertions assertions) {
    this.commands = commands;
    this.engine = engine;
    this.assertions = assertions;
  }

  /**
   * Empty if it cannot be read exactly, or is a Horn file with an operation whose value may be
   * open: there the clauses must hold for every such value, while Z3 would choose one.
   */
  static Optional<SolverAnswer> answer(Engine engine, Smt2Question question, Deadline deadline) {
    try {
      return engine.run(deadline, provers -> ask(engine, question, provers));
    } catch (Stopped outOfTime) {
      return Optional.of(SolverAnswer.of(Solver.Answer.UNKNOWN, SolverAnswer.OUT_OF_TIME, null));
    } catch (InputError bad) {
      throw bad;
    } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
      return Optional.of(SolverAnswer.of(Solver.Answer.UNKNOWN, "", failure));
    }
  }

  private static Optional<SolverAnswer> ask(Engine engine, Smt2Question question, Provers provers) {
    PlainReader.Assertions assertions = PlainReader.read(question.commands());
    if (!assertions.exact()
        || (question.hasHornLogic()
            && assertions.formulas().stream().anyMatch(OpenValues::hasPartialOperation))) {
      return Optional.empty();
    }
    Solver.Answer word = provers.solver().check(assertions.formulas());
    String reason = word == Solver.Answer.UNKNOWN ? "Z3 could not decide the question" : "";
    return Optional.of(
        new SolverAnswer(
            word, reason, null, new PlainAnswers(engine, question.commands(), assertions)));
  }

  @Override
  public String model(Deadline deadline) {
    return respond(deadline, found -> SolverAnswer.checkedModel(found.smtLib(), commands));
  }

  @Override
  public String values(List<SExpr> terms, Deadline deadline) {
    return respond(deadline, found -> found.smtLib(terms));
  }

  private String respond(Deadline deadline, Function<PlainModel, String> response) {
    try {
      if (model == null) {
        model =
            engine
                .run(
                    Deadline.after(
                        Collections.max(List.of(deadline.remaining(), LEAST_MODEL_TIME))),
                    provers -> PlainModel.of(assertions, provers.solver()))
                .orElse(null);
      }
      return model == null
          ? SolverAnswer.noModel("Z3's model cannot be written as values and finite tables")
          : response.apply(model);
    } catch (Stopped outOfTime) {
      return SolverAnswer.noModel(SolverAnswer.OUT_OF_TIME);
    } catch (InputError unwritable) {
      return SolverAnswer.noModel(unwritable.problem());
    }
  }
}
