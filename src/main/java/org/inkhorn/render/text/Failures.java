package org.inkhorn.render.text;

import java.util.Optional;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Term;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.smt.SolverUnavailable;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.workspace.state.FailedStep;

/** Says why something failed, without a stack trace. */
public final class Failures {
  private Failures() {}

  public static Optional<Place> place(Throwable failure) {
    return failure instanceof FailedStep step
        ? Optional.of(step.place())
        : failure instanceof InputError error ? error.place() : Optional.empty();
  }

  /** The problem, after its place if it has one. */
  public static String located(Throwable failure) {
    return diagnostic(failure).toString();
  }

  public static Diagnostic diagnostic(Throwable failure) {
    return new Diagnostic(Diagnostic.Severity.ERROR, place(failure).orElse(null), problem(failure));
  }

  /** One line, and a second with the values that show it, if there are any. */
  public static String problem(Throwable failure) {
    if (failure instanceof InputError error) {
      return error.problem();
    }
    if (failure instanceof FailedStep step) {
      Printer printer =
          new Printer(step.state().scope(), Printer.Style.UNICODE)
              .withNotation()
              .beside(StateWriter.atomNames(step.state()));
      return step.refusal()
          .map(refusal -> step.lead() + refusal(refusal, printer))
          .or(() -> step.noAnswer().map(none -> "auto gave no answer: " + none.reason()))
          .orElse(step.lead());
    }
    if (failure instanceof Stopped
        || failure instanceof SolverUnavailable
        || failure instanceof IllFormed) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory";
    }
    if (failure instanceof StackOverflowError) {
      return "out of stack: something is nested too deeply";
    }
    StackTraceElement[] trace = failure.getStackTrace();
    String what =
        failure.getCause() == null ? failure.toString() : failure + ", from " + failure.getCause();
    return (failure instanceof LinkageError
            ? "a library could not be loaded: "
            : "internal error: ")
        + what
        + (trace.length == 0
            ? ""
            : " (" + trace[0].getFileName() + ":" + trace[0].getLineNumber() + ")");
  }

  private static String refusal(Refusal refusal, Printer printer) {
    String text =
        refusal.describe(
            detail ->
                detail instanceof Term term
                    ? printer.term(term)
                    : detail instanceof Atom atom ? printer.atom(atom) : String.valueOf(detail));
    if (refusal.undecided()) {
      return refusal.doubt().orElseThrow() + "; it may be that " + text;
    }
    if (refusal.values().isEmpty()) {
      return text;
    }
    String values = CounterexampleText.values(refusal.values(), printer);
    return text
        + "\n  "
        + (refusal.reason() == Refusal.Reason.SATISFIABLE
            ? "φ holds at "
            : "φ holds, and this does not, at ")
        + values;
  }
}
