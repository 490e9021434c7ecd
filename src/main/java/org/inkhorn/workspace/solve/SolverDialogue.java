package org.inkhorn.workspace.solve;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.inkhorn.frontend.smtlib.Smt2Question;
import org.inkhorn.frontend.smtlib.read.AssertionStack;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.smt.Solver;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.interpreter.Input;
import org.jspecify.annotations.Nullable;

/**
 * A solver's side of an SMT-LIB dialogue. Bad input throws {@link org.inkhorn.source.InputError},
 * and ends it.
 */
public final class SolverDialogue {
  /** The other side. */
  public interface Listener {
    /** A response that a program reads. */
    void respond(String response);

    /** A remark for a person. */
    void remark(String remark);

    /** Why the next answer is unknown. */
    void failed(Throwable failure);
  }

  private static final Pattern STATEMENT =
      Pattern.compile("(declare|define|set)-.*|assert|assert-not|prove|rule|query");

  private final String name;
  private final Engine engine;
  private final Listener listener;
  private final Duration timeForEach;
  private final AssertionStack stack = new AssertionStack();
  private Duration timeForNext;
  private Duration timeForModel = Duration.ZERO;
  private @Nullable SolverAnswer standing;
  private boolean answered;
  private boolean modelIsOwed;
  private boolean printsSuccess;

  /**
   * Whether the script is more than a file with one question. The reader of such a file expects one
   * word, so a request that cannot be met gets no response there.
   */
  private boolean conversing;

  /** Time is counted for each question, from when it is asked. */
  public SolverDialogue(
      String name, Engine engine, Listener listener, Duration timeForFirst, Duration timeForEach) {
    this.name = name;
    this.engine = engine;
    this.listener = listener;
    this.timeForNext = timeForFirst;
    this.timeForEach = timeForEach;
  }

  /** Answers a file in another language than SMT-LIB, as one question. */
  public void answer(Input input) {
    tell(new ProofAnswers(engine, input).answer(Deadline.after(timeForNext)));
  }

  /** Responds to each command before it asks for the next, up to {@code (exit)}. */
  public void hold(Iterator<SExpr> commands) {
    while (commands.hasNext()) {
      if (!run(commands.next())) {
        return;
      }
    }
    finish();
  }

  /** Carries out a command and responds to it. False after {@code (exit)}. */
  private boolean run(SExpr command) {
    switch (command.head()) {
      case "exit" -> {
        finish();
        succeed();
        return false;
      }
      case "echo" -> {
        SExpr text = command.shaped(2, "(echo STRING)").get(1);
        listener.respond(text.text());
      }
      case "get-model" -> {
        if (!answered && !conversing) {
          modelIsOwed = true;
        } else {
          show(witness -> witness.model(Deadline.after(timeForModel)));
        }
      }
      case "get-value" -> {
        List<SExpr> terms = command.shaped(2, "(get-value (TERM...))").get(1).items();
        show(witness -> witness.values(terms, Deadline.after(timeForModel)));
      }
      case "get-info" -> inform(command.shaped(2, "(get-info KEYWORD)").get(1).text());
      case "get-option",
          "get-proof",
          "get-assignment",
          "get-assertions",
          "get-unsat-core",
          "get-unsat-assumptions" ->
          decline("unsupported", command.head() + " is not supported");
      default -> change(command);
    }
    return true;
  }

  /** At the end of the input. A file need not have {@code check-sat} to get its answer. */
  private void finish() {
    stack
        .unanswered()
        .or(() -> answered || conversing ? Optional.empty() : Optional.of(stack.inForce()))
        .ifPresent(this::ask);
  }

  private void change(SExpr command) {
    String head = command.head();
    boolean asks = head.equals("check-sat") || head.equals("check-sat-assuming");
    if (!asks && !AssertionStack.isNeededFor(command) && !STATEMENT.matcher(head).matches()) {
      throw command.error("the command " + head + " is not supported");
    }
    if (head.equals("set-option")
        && command.size() == 3
        && command.get(1).text().equals(":print-success")) {
      printsSuccess = command.get(2).is("true");
    }
    conversing |= printsSuccess || AssertionStack.isNeededFor(command);
    stack.run(command).ifPresent(this::ask);
    if (!asks) {
      standing = head.startsWith("set-") ? standing : null;
      succeed();
    }
    printsSuccess &= !head.equals("reset");
  }

  private void succeed() {
    if (printsSuccess) {
      listener.respond("success");
    }
  }

  private void ask(List<SExpr> commands) {
    Deadline deadline = Deadline.after(timeForNext);
    SolverAnswer answer =
        new AnswerRouter(engine, name).answer(new Smt2Question(commands), deadline);
    timeForModel = deadline.remaining();
    timeForNext = timeForEach;
    conversing |= answered;
    answered = true;
    standing = answer;
    tell(answer);
    if (modelIsOwed) {
      modelIsOwed = false;
      show(witness -> witness.model(deadline));
    }
  }

  private void tell(SolverAnswer answer) {
    Throwable failure = answer.failure();
    if (failure != null) {
      listener.failed(failure);
    } else if (!answer.reason().isEmpty() && !answer.reason().equals(SolverAnswer.OUT_OF_TIME)) {
      listener.remark("unknown: " + answer.reason());
    }
    listener.respond(answer.word().name().toLowerCase(Locale.ROOT));
  }

  private void show(Function<SolverAnswer.Witness, String> response) {
    if (standing != null && standing.word() == Solver.Answer.SAT) {
      listener.respond(response.apply(standing.witness()));
    } else {
      String why =
          standing == null
              ? "there is no check-sat since the last change"
              : "the last answer is not sat";
      decline(SolverAnswer.noModel(why), "no model is available: " + why);
    }
  }

  private void inform(String keyword) {
    switch (keyword) {
      case ":name" -> listener.respond("(:name \"Inkhorn\")");
      case ":version" -> {
        String version = SolverDialogue.class.getPackage().getImplementationVersion();
        listener.respond(
            "(:version "
                + SolverAnswer.string(version == null ? "development build" : version)
                + ")");
      }
      case ":error-behavior" -> listener.respond("(:error-behavior immediate-exit)");
      case ":reason-unknown" -> {
        if (standing != null && standing.word() == Solver.Answer.UNKNOWN) {
          String reason = standing.reason().isEmpty() ? "incomplete" : standing.reason();
          listener.respond("(:reason-unknown " + SolverAnswer.string(reason) + ")");
        } else {
          String why = "the last answer is not unknown";
          decline(SolverAnswer.error(why), why);
        }
      }
      default -> decline("unsupported", "get-info " + keyword + " is not supported");
    }
  }

  private void decline(String response, String remark) {
    if (conversing) {
      listener.respond(response);
    } else {
      listener.remark(remark);
    }
  }
}
