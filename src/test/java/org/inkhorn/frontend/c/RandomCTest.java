package org.inkhorn.frontend.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The clauses of a random program give it exactly the outcomes that running it does. */
class RandomCTest {
  private static final int PROGRAMS = Integer.getInteger("inkhorn.c.programs", 40);

  private record Inputs(int a, int b, int g) {}

  private static final List<Inputs> INPUTS =
      RandomC.DOMAIN.stream()
          .flatMap(
              a ->
                  Stream.of(0, 1)
                      .flatMap(b -> RandomC.DOMAIN.stream().map(g -> new Inputs(a, b, g))))
          .toList();

  @Test
  void clausesAgreeWithDirectEvaluation() {
    Set<String> kinds = new HashSet<>();
    for (int seed = 0; seed < PROGRAMS; seed++) {
      RandomC program = new RandomC(seed);
      List<String> expected =
          INPUTS.stream().map(i -> program.outcome(i.a(), i.b(), i.g())).toList();
      assertThat(outcomesByClauses(program))
          .as("seed %d%n%s", seed, program.text())
          .isEqualTo(expected);
      expected.forEach(outcome -> kinds.add(outcome.replaceFirst(" .*", "")));
    }
    assertThat(kinds).containsExactlyInAnyOrder("returns", "fails", "stops");
  }

  /** All the programs go into one file, so that gcc runs once. */
  @Test
  @EnabledIfSystemProperty(named = "inkhorn.gcc", matches = ".+")
  @SuppressWarnings("OrphanedFormatString") // The formats belong to C.
  void clausesAgreeWithGcc(@TempDir Path folder) throws IOException, InterruptedException {
    StringBuilder text =
        new StringBuilder(
            """
        #include <setjmp.h>
        #include <stdio.h>
        static jmp_buf out;
        int g;
        static int need(int value, int line) {
          if (value) return value;
          if (line) printf("fails %d\\n", line); else puts("stops");
          longjmp(out, 1);
        }
        static void run(int (*f)(int, _Bool), int a, int b, int global) {
          g = global;
          if (!setjmp(out)) { int result = f(a, b); printf("returns %d %d\\n", g, result); }
        }
        #define assert(e) need(e, __LINE__)
        #define DIVISOR(e) need(e, __LINE__)
        #define __VERIFIER_assume(e) need(e, 0)
        """);
    StringBuilder main = new StringBuilder("int main(void) {\nint (*all[])(int, _Bool) = {");
    List<RandomC> programs =
        IntStream.range(0, PROGRAMS).mapToObj(seed -> new RandomC(-1L - seed)).toList();
    for (int i = 0; i < PROGRAMS; i++) {
      text.append("#line 1\n")
          .append(
              programs
                  .get(i)
                  .text()
                  .replace(RandomC.DIVISOR, "DIVISOR")
                  .replaceAll("\\b([fh])\\(", "$1" + i + "("));
      main.append("f").append(i).append(",");
    }
    main.append("};\nfor (int i = 0; i < ").append(PROGRAMS).append("; i++) {\n");
    INPUTS.forEach(i -> main.append("run(all[i], " + i.a() + ", " + i.b() + ", " + i.g() + ");\n"));
    Files.writeString(folder.resolve("all.c"), text.append(main).append("}}\n"));
    output(folder, System.getProperty("inkhorn.gcc"), "-w", "-o", "all", "all.c");
    List<String> printed = output(folder, folder.resolve("all").toString()).lines().toList();
    for (int i = 0; i < PROGRAMS; i++) {
      assertThat(outcomesByClauses(programs.get(i)))
          .as(programs.get(i).text())
          .isEqualTo(printed.subList(i * INPUTS.size(), (i + 1) * INPUTS.size()));
    }
  }

  private static String output(Path folder, String... command)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  /** For each input, every outcome that the clauses allow. */
  private static List<String> outcomesByClauses(RandomC program) {
    // The wrapper gives f's effect on g one shape, whether or not f touches g.
    String text =
        program.text()
            + "int test(int a, _Bool b) { g = g; return f(a, b); }\nint main() { test(0, 0); }";
    Theory theory = new CFrontend().read(new Source("random.c", text), Theory.EMPTY, "").theory();
    LeastModel model = new LeastModel(theory.predicateGroups());
    Map<List<Term>, Set<String>> outcomes = new HashMap<>();
    for (Predicate predicate : theory.predicates()) {
      if (predicate.name().startsWith("test")) {
        for (List<Term> fact : model.of(predicate)) {
          outcomes
              .computeIfAbsent(fact.subList(0, 3), unused -> new TreeSet<>())
              .add(
                  fact.size() > 3
                      ? "returns " + fact.get(3) + " " + fact.get(4)
                      : predicate.name().replaceFirst("test_fails_line(\\d+).*", "fails $1"));
        }
      }
    }
    return INPUTS.stream()
        .map(i -> List.of(Terms.integer(i.a()), Terms.truth(i.b() != 0), Terms.integer(i.g())))
        .map(inputs -> String.join(" or ", outcomes.getOrDefault(inputs, Set.of("stops"))))
        .toList();
  }
}
