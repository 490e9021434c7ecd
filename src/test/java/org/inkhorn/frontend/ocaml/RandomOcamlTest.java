package org.inkhorn.frontend.ocaml;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.inkhorn.frontend.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded programs mean the same by their clauses, by direct evaluation and by the real OCaml. */
class RandomOcamlTest {
  private static final List<int[]> INPUTS =
      ClauseRunner.DOMAIN.stream()
          .flatMap(x -> ClauseRunner.DOMAIN.stream().map(y -> new int[] {x, y}))
          .toList();

  private static List<RandomOcaml> programs() {
    return LongStream.range(0, Long.getLong("inkhorn.ocaml.programs", 200))
        .mapToObj(RandomOcaml::new)
        .toList();
  }

  private static String call(int[] input) {
    return "main "
        + Arrays.stream(input)
            .mapToObj(n -> n < 0 ? "(" + n + ")" : "" + n)
            .collect(Collectors.joining(" "));
  }

  @Test
  void theClausesAndTheGoalsAgreeWithEvaluation() {
    Set<String> seen = new HashSet<>();
    for (RandomOcaml program : programs()) {
      Problem problem = Ocaml.read(program.text());
      ClauseRunner runner = new ClauseRunner();
      List<String> failures = new ArrayList<>();
      for (int[] input : INPUTS) {
        String end = program.run(input[0], input[1]);
        assertThat(Ocaml.ends(problem, runner, input))
            .as("%s in%n%s", call(input), program.text())
            .containsExactly(Ocaml.kind(end));
        if (!end.matches("-?\\d+")) {
          seen.add(end);
          failures.add(
              call(input)
                  + (end.equals("Assert_failure") ? " fails the assertion" : " raises " + end));
        }
      }
      assertThat(
              runner.counterexamples(problem, "one", "two").stream()
                  .map(
                      text ->
                          text.replaceFirst("(raises \\w+|assertion).* at f.ml:\\d+", "$1")
                              .replace("raises Assert_failure", "fails the assertion")))
          .as(program.text())
          .containsExactlyInAnyOrderElementsOf(failures);
    }
    assertThat(seen)
        .containsExactlyInAnyOrder(
            "Assert_failure", "Match_failure", "Division_by_zero", "Not_found", "Bad");
  }

  @Test
  void evaluationAgreesWithTheRealOcaml(@TempDir Path folder) throws Exception {
    List<RandomOcaml> programs = programs();
    Iterator<String> real =
        Ocaml.really(
                programs.stream().map(RandomOcaml::text).toList(),
                INPUTS.stream().map(RandomOcamlTest::call).toList(),
                folder)
            .iterator();
    for (RandomOcaml program : programs) {
      for (int[] input : INPUTS) {
        assertThat(program.run(input[0], input[1]))
            .as("%s in%n%s", call(input), program.text())
            .isEqualTo(real.next());
      }
    }
  }
}
