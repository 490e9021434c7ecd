package org.inkhorn.workspace.solve;

import java.util.Optional;
import org.inkhorn.frontend.smtlib.Smt2Question;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.smt.Solver;
import org.inkhorn.source.InputError;
import org.inkhorn.tactic.Engine;

/** Sends a question to Z3 if it is plain, to the search if it is not, or to both in turn. */
record AnswerRouter(Engine engine, String name) {
  SolverAnswer answer(Smt2Question question, Deadline deadline) {
    ProofAnswers proof = new ProofAnswers(engine, name, question.withSomeConjecture());
    boolean asksSomething =
        question.commands().stream()
            .anyMatch(c -> c.startsWith("assert") || c.startsWith("check-sat"));
    if (!asksSomething || !question.isPlain()) {
      return proof.answer(deadline);
    }
    // Z3 may be lost among quantifiers, so it leaves time for a proof, and most for a conjecture's.
    TimeShare share =
        question.isConjecture() ? TimeShare.Z3_ON_CONJECTURE : TimeShare.Z3_ON_QUANTIFIERS;
    Optional<SolverAnswer> plain =
        askZ3(
            question,
            question.isQuantified() ? Deadline.after(share.of(deadline.remaining())) : deadline);
    if (plain.isEmpty()) {
      return proof.answer(deadline);
    }
    if (!question.isQuantified() || plain.get().word() != Solver.Answer.UNKNOWN) {
      return plain.get();
    }
    SolverAnswer proved = unlessRefused(proof, deadline).orElse(plain.get());
    boolean z3NeedsTime = plain.get().reason().equals(SolverAnswer.OUT_OF_TIME);
    return proved.word() == Solver.Answer.UNKNOWN && z3NeedsTime && !deadline.hasPassed()
        ? askZ3(question, deadline).orElse(proved)
        : proved;
  }

  private Optional<SolverAnswer> askZ3(Smt2Question question, Deadline deadline) {
    try {
      return PlainAnswers.answer(engine, question, deadline);
    } catch (InputError unread) {
      // A conjecture may have what only TIP's reader knows, such as par and lambda.
      if (question.isConjecture()) {
        return Optional.empty();
      }
      throw unread;
    }
  }

  private static Optional<SolverAnswer> unlessRefused(ProofAnswers proof, Deadline deadline) {
    try {
      return Optional.of(proof.answer(deadline));
    } catch (InputError notClauses) {
      return Optional.empty();
    }
  }
}
