package org.inkhorn.workspace.solve;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.inkhorn.frontend.smtlib.Smt2Question;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.search.plan.Task;
import org.inkhorn.smt.Solver;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.state.EmptyPremises;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.Model;
import org.inkhorn.workspace.verdict.Verdict;
import org.jspecify.annotations.Nullable;

/** Searches for proofs and counterexamples, and says what the verdict means as a solver's word. */
final class ProofAnswers {
  private static final Duration LEAST_CHECKING_TIME = Duration.ofMillis(500);

  private final Engine engine;
  private final Input input;

  /** Null for a language other than SMT-LIB. */
  private final @Nullable Smt2Question question;

  ProofAnswers(Engine engine, Input input) {
    this.engine = engine;
    this.input = input;
    this.question = null;
  }

  /** The question is parsed already, and is only a part of its file, so the input has no text. */
  ProofAnswers(Engine engine, String name, Smt2Question question) {
    this.engine = engine;
    this.input =
        new Input(
            Path.of(""),
            new Source(name, ""),
            Optional.of((source, base, prefix) -> question.read(base, prefix)));
    this.question = question;
  }

  /** Throws if the input is bad, or has a step that is wrong. */
  SolverAnswer answer(Deadline deadline) {
    Report report = search(Task.Strategy.FULL, deadline);
    if (report.isRejected() && report.failure() instanceof RuntimeException rejection) {
      throw rejection;
    }
    boolean stopped = report.failure() instanceof Stopped;
    Solver.Answer word =
        question != null && question.isConjecture()
            ? toConjecture(report, question)
            : toClauses(report);
    return new SolverAnswer(
        word,
        word != Solver.Answer.UNKNOWN ? "" : stopped ? SolverAnswer.OUT_OF_TIME : reason(report),
        stopped ? null : report.failure(),
        modelDeadline -> model(report, modelDeadline));
  }

  private Report search(Task.Strategy strategy, Deadline deadline) {
    return FileRun.prove(
        input.source().name(), () -> input, engine, new FileRun.Effort(strategy, deadline, false));
  }

  /**
   * A counterexample is a model of the file only if no other goal, assumption or note qualifies it.
   */
  private static Solver.Answer toConjecture(Report report, Smt2Question conjecture) {
    // That a goal holds vacuously takes nothing from its proof.
    boolean noted =
        !report.standings().stream()
            .map(standing -> EmptyPremises.note(standing.name()))
            .toList()
            .containsAll(report.state().notes());
    boolean plain =
        !noted
            && report.standings().size() == 1
            && report.state().results(Result.Origin.ASSUMED).isEmpty();
    if (report.verdict() == Verdict.REFUTED && plain) {
      return Solver.Answer.SAT;
    }
    return report.verdict() == Verdict.PROVED
            && !report.assumesTermination()
            && !(noted && conjecture.hasAssertNot())
        ? Solver.Answer.UNSAT
        : Solver.Answer.UNKNOWN;
  }

  private Solver.Answer toClauses(Report report) {
    boolean clausesAlone =
        report.failure() == null
            && input.frontend().isPresent()
            && report.standings().isEmpty()
            && !report.state().scope().theory().predicates().isEmpty();
    if (clausesAlone || (report.verdict() == Verdict.PROVED && report.assumptions().isEmpty())) {
      return Solver.Answer.SAT;
    }
    return report.verdict() == Verdict.REFUTED
            && (question == null || question.isSettledByRefutation())
        ? Solver.Answer.UNSAT
        : Solver.Answer.UNKNOWN;
  }

  private static String reason(Report report) {
    if (report.assumesTermination()) {
      return "the proof assumes that a function terminates; `inkhorn prove` names it";
    }
    if (report.failure() != null || report.verdict() != Verdict.UNKNOWN) {
      return "";
    }
    return report.standings().stream()
        .filter(standing -> standing.verdict() == Verdict.UNKNOWN)
        .map(GoalStatus::reason)
        .distinct()
        .collect(Collectors.joining("; "));
  }

  /**
   * A proof that relates predicates gives no model, so the time that is left goes to invariants.
   */
  private String model(Report report, Deadline deadline) {
    Smt2Question clauses = question;
    if (clauses == null || clauses.isConjecture()) {
      return SolverAnswer.noModel("`inkhorn prove` shows the counterexample to a conjecture");
    }
    try {
      return checkedModel(report, clauses, deadline)
          .or(
              () ->
                  deadline.hasPassed()
                      ? Optional.empty()
                      : checkedModel(search(Task.Strategy.INVARIANTS, deadline), clauses, deadline))
          .map(model -> SolverAnswer.checkedModel(model, clauses.commands()))
          .orElseGet(
              () ->
                  SolverAnswer.noModel(
                      "the proof gives no formula for each predicate that Z3 confirms, and none was found in the time left; `inkhorn prove --summary` shows what it rests on"));
    } catch (InputError unwritable) {
      return SolverAnswer.noModel(unwritable.problem());
    }
  }

  private Optional<String> checkedModel(Report report, Smt2Question clauses, Deadline deadline) {
    if (report.failure() != null) {
      return Optional.empty();
    }
    Duration time =
        Collections.max(List.of(deadline.remaining().dividedBy(2), LEAST_CHECKING_TIME));
    try {
      return engine.run(
          Deadline.after(time),
          provers ->
              Model.of(report.state(), provers.solver())
                  .map(model -> model.smtLib(clauses.writtenNames())));
    } catch (Stopped outOfTime) {
      return Optional.empty();
    }
  }
}
