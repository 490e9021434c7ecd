package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.Context;
import com.microsoft.z3.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.inkhorn.frontend.smtlib.write.CommandSolver;
import org.inkhorn.logic.Terms;
import org.inkhorn.smt.Solver;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The solvers here are shell scripts; .ci/run tries a real one. */
class SecondOpinionTest {
  @TempDir Path folder;
  private Path script;

  /** The simplifier alone settles this. */
  @BeforeEach
  void writeScript() throws IOException {
    script =
        Files.writeString(
            folder.resolve("s.ih"), "theorem t: exists y. y = x + 1, x + x = 2 * x.\nvalid\nqed\n");
  }

  private String solver(String body) throws IOException {
    return "sh '" + Files.writeString(folder.resolve("a solver"), body) + "'";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      echo unsat                    | 0 | result: proved
      echo unsat; echo warning >&2  | 0 | result: proved
      echo sat                      | 3 | s.ih:2:1: the atoms and φ do not imply the head
      echo unknown                  | 2 | s.ih:2:1: the solver sh answered unknown to a side condition
      true                          | 2 | the solver sh printed nothing in place of sat, unsat or unknown
      echo "(error x)"; echo unsat  | 2 | the solver sh printed `(error x) unsat` in place of
      echo unsat; echo sat          | 2 | the solver sh printed `unsat sat` in place of
      echo unsatisfied              | 2 | the solver sh printed `unsatisfied` in place of
      echo unsat; exit 1            | 2 | the solver sh failed with exit code 1 and printed `unsat`
      kill -9 $$                    | 2 | the solver sh failed with exit code 137 and printed nothing
      """)
  void onlyAPlainUnsatClosesAGoal(String body, int code, String message) throws IOException {
    Invocation run = Invocation.of("check", "--solver", solver(body), script);
    assertThat(run.out() + run.err()).contains(message);
    assertThat(run.code()).isEqualTo(code);
  }

  @Test
  void theSolverGetsWhatTheSimplifierWouldSettle() throws IOException {
    Path copy = folder.resolve("query");
    Invocation.of("check", "--solver", solver("cat > '" + copy + "'; echo unsat"), script);
    assertThat(copy).content().contains("(= (+ x x) (* 2 x))").endsWith("(check-sat)\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "/no/such/solver -in | cannot start the solver /no/such/solver: ",
        "' ' | the solver's command is empty",
        "sh \"x | the solver's command is empty, or has a quote"
      })
  void aBadCommandIsBadInput(String command, String message) {
    Invocation run = Invocation.of("check", "--solver", command, script);
    assertThat(run.err()).startsWith(message);
    assertThat(run.code()).isEqualTo(3);
  }

  @Test
  void theClockGivesUnknown() throws IOException {
    try (Solver slow =
        CommandSolver.running(solver("sleep 60; echo unsat"), Duration.ofMillis(100)).get()) {
      assertThat(slow.check(List.of(Terms.FALSE))).isEqualTo(Solver.Answer.UNKNOWN);
      assertThat(slow.whyUnknown()).contains("stopped by the clock");
    }
  }

  @Test
  void eachObligationStandsAloneAndRunsDoNotMix() throws IOException {
    Path into = folder.resolve("new/folder");
    assertThat(
            Invocation.of("check", "--obligations", into, script, "examples/append-total.ih")
                .code())
        .isZero();
    List<Path> files = Golden.filesIn(into.toString(), ".smt2");
    assertThat(files).hasSizeGreaterThan(3);
    for (Path file : files) {
      try (Context context = new Context()) {
        com.microsoft.z3.Solver z3 = context.mkSimpleSolver();
        z3.fromString(Files.readString(file));
        assertThat(z3.check()).isEqualTo(Status.UNSATISFIABLE);
      }
    }
    assertThat(Invocation.of("check", "--obligations", into, script).err())
        .contains("must be new or empty");
    assertThat(Invocation.of("check", "--obligations", script, script).err())
        .contains("not a folder");
  }
}
