package org.inkhorn.frontend.ocaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inkhorn.frontend.Listing;
import org.inkhorn.frontend.Problem;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.Source;

/** Reads programs for the tests, and runs them: by their clauses, or by the real interpreter. */
final class Ocaml {
  private Ocaml() {}

  static Problem read(String text) {
    return new OcamlFrontend().read(new Source("f.ml", text), Theory.EMPTY, "");
  }

  /** One line for each clause, then for each goal. */
  static List<String> lines(String text) {
    return Listing.of(read(text));
  }

  /** Each way in which the clauses let main end: with a number, an exception's name, or "fails". */
  static List<String> ends(Problem problem, ClauseRunner runner, int... arguments) {
    List<String> ends = new ArrayList<>();
    for (Predicate predicate : problem.theory().predicates()) {
      if (predicate.name().matches("main(_raises|_fails[_0-9]*)?")
          && !isGoalOfItsOwn(problem, predicate)) {
        List<Optional<Term>> given =
            IntStream.range(0, predicate.arity())
                .mapToObj(
                    i ->
                        i < arguments.length
                            ? Optional.of(Terms.integer(arguments[i]))
                            : Optional.<Term>empty())
                .toList();
        for (Atom fact : runner.facts(predicate, given)) {
          Term result =
              predicate.arity() == arguments.length ? null : fact.argument(arguments.length);
          ends.add(
              result == null
                  ? "fails"
                  : result instanceof App exception
                      ? kind(exception.symbol().name())
                      : result.toString());
        }
      }
    }
    return ends;
  }

  private static boolean isGoalOfItsOwn(Problem problem, Predicate predicate) {
    return problem.goals().stream().anyMatch(goal -> goal.claim().predicates().contains(predicate));
  }

  /** The predicates of failure do not say which of OCaml's own exceptions stands for it. */
  static String kind(String end) {
    return end.matches("Assert_failure|Match_failure|Division_by_zero") ? "fails" : end;
  }

  /**
   * What the real interpreter makes of each call in each program: a number or an exception's name.
   * Skips the test unless {@code -Dinkhorn.ocaml} names the interpreter.
   */
  static List<String> really(List<String> programs, List<String> calls, Path folder)
      throws IOException, InterruptedException {
    String ocaml = System.getProperty("inkhorn.ocaml");
    assumeTrue(ocaml != null, "no -Dinkhorn.ocaml");
    StringBuilder script =
        new StringBuilder(
            """
        let show_end f =
          print_endline (try string_of_int (f ()) with e ->
            List.hd (List.rev (String.split_on_char '.' (Printexc.exn_slot_name e))));;
        """);
    for (String program : programs) {
      script.append("module M = struct\n").append(program).append('\n');
      calls.forEach(
          call -> script.append("let () = show_end (fun () -> ").append(call).append(")\n"));
      script.append("end;;\n");
    }
    Process process =
        new ProcessBuilder(
                ocaml, "-w", "-a", Files.writeString(folder.resolve("all.ml"), script).toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor())
        .as(output.substring(Math.max(0, output.length() - 2000)))
        .isZero();
    return output.lines().toList();
  }
}
