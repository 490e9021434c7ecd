package org.inkhorn.frontend.smtlib.write;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.runtime.Threads;
import org.inkhorn.smt.Solver;
import org.inkhorn.source.InputError;
import org.jspecify.annotations.Nullable;

/**
 * Any SMT-LIB solver, started afresh for each question. An answer counts only if it is all that the
 * solver prints and the solver then exits with 0: solvers skip an assertion that they cannot read,
 * complain, and answer all the same.
 */
public final class CommandSolver implements Solver {
  private static final Pattern WORD = Pattern.compile("(?:[^\\s'\"]++|'[^']*'|\"[^\"]*\")++");
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");
  private static final int MOST_OUTPUT = 1 << 16;
  private static final int MOST_SHOWN = 200;

  private final List<String> words;
  private final Duration backstop;
  private volatile @Nullable Process running;
  private String trouble = "";

  private CommandSolver(List<String> words, Duration backstop) {
    this.words = words;
    this.backstop = backstop;
  }

  /**
   * The command is split at spaces outside quotes; no shell sees it. Throws {@link InputError} if
   * it cannot be started.
   */
  public static Supplier<Solver> running(String command, Duration backstop) {
    List<String> words =
        WORD.matcher(command)
            .results()
            .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
            .toList();
    if (words.isEmpty() || !WORD.matcher(command).replaceAll("").isBlank()) {
      throw new InputError(
          null, "the solver's command is empty, or has a quote that is not closed");
    }
    try {
      stop(new ProcessBuilder(words).start());
    } catch (IOException failure) {
      throw new InputError(null, "cannot start the solver " + words.get(0) + ": " + cause(failure));
    }
    return () -> new CommandSolver(words, backstop);
  }

  @Override
  public Answer check(List<Term> formulas) {
    byte[] query = SmtLibWriter.query(formulas).getBytes(StandardCharsets.UTF_8);
    Thread atExit = new Thread(this::interrupt);
    Runtime.getRuntime().addShutdownHook(atExit);
    try {
      Process process = new ProcessBuilder(words).start();
      running = process;
      Threads.inBackground("solver pipe", () -> feed(process, query));
      FutureTask<String> errors = new FutureTask<>(() -> text(process.getErrorStream()));
      FutureTask<Reply> reply =
          new FutureTask<>(
              () -> new Reply(text(process.getInputStream()), errors.get(), process.waitFor()));
      Threads.inBackground("solver pipe", errors);
      Threads.inBackground("solver pipe", reply);
      return answer(reply.get(backstop.toMillis(), TimeUnit.MILLISECONDS));
    } catch (TimeoutException slow) {
      return unknown(
          "was stopped by the clock, after " + backstop.toSeconds() + " s on a side condition");
    } catch (IOException | ExecutionException failure) {
      return unknown("could not be run (" + cause(failure) + ")");
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return unknown("was interrupted");
    } finally {
      interrupt();
      running = null;
      forget(atExit);
    }
  }

  private record Reply(String output, String errors, int status) {}

  private Answer answer(Reply reply) {
    if (reply.status() != 0) {
      return unknown(
          "failed with exit code "
              + reply.status()
              + " and printed "
              + shown(reply.output() + " " + reply.errors()));
    }
    return switch (reply.output()) {
      case "unsat" -> Answer.UNSAT;
      case "sat" -> Answer.SAT;
      case "unknown" -> unknown("answered unknown to a side condition");
      default ->
          unknown(
              "printed "
                  + shown(reply.output() + " " + reply.errors())
                  + " in place of sat, unsat or unknown");
    };
  }

  private Answer unknown(String what) {
    trouble = "the solver " + words.get(0) + " " + what;
    return Answer.UNKNOWN;
  }

  private static String shown(String output) {
    String line = output.replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
    return line.isEmpty()
        ? "nothing"
        : "`" + (line.length() > MOST_SHOWN ? line.substring(0, MOST_SHOWN) + "..." : line) + "`";
  }

  private static String cause(Exception failure) {
    return String.valueOf(Objects.requireNonNullElse(failure.getCause(), failure).getMessage())
        .replaceFirst("^error=\\d+, ", "");
  }

  private static void feed(Process process, byte[] query) {
    try (OutputStream in = process.getOutputStream()) {
      in.write(query);
    } catch (IOException stoppedReading) {
      // What it printed, and its exit code, say why.
    }
  }

  /** Output that is cut short is marked, so that its start cannot pass for an answer. */
  private static String text(InputStream stream) throws IOException {
    byte[] start = stream.readNBytes(MOST_OUTPUT);
    long rest = stream.transferTo(OutputStream.nullOutputStream());
    return new String(start, StandardCharsets.UTF_8).strip() + (rest > 0 ? "..." : "");
  }

  private static void stop(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      // The hook is running already.
    }
  }

  @Override
  public String whyUnknown() {
    return trouble;
  }

  @Override
  public boolean audits() {
    return true;
  }

  @Override
  public Map<Var, Term> values(Collection<Var> variables) {
    return Map.of();
  }

  @Override
  public void interrupt() {
    Process process = running;
    if (process != null) {
      stop(process);
    }
  }

  @Override
  public void close() {
    interrupt();
  }
}
