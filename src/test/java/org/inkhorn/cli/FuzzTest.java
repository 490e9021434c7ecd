package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.render.text.Failures;
import org.inkhorn.smt.Solver;
import org.inkhorn.source.Sources;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.interpreter.Input;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Damages the examples and the manual's samples of each language. The outcome is a result, or an
 * error with a place.
 */
class FuzzTest {
  /** For a longer run: {@code -Dinkhorn.fuzz=20000 -Dinkhorn.seed=2}. */
  private static final int TRIES = Integer.getInteger("inkhorn.fuzz", 300);

  private static final Pattern TOKEN = Pattern.compile("\\w+|[-+*/<>=!:&|]+|\\S");
  private static final List<String> ODDITIES =
      List.of(
          "",
          "(",
          ")",
          "()",
          "\"",
          "'",
          "`",
          "|",
          "\\",
          "#",
          "\n",
          "\n#",
          ".",
          "(*",
          "/*",
          "0",
          "-1",
          "1.5",
          "0x",
          "#x",
          "#b2",
          "1e999",
          "09",
          "99999999999999999999",
          "_",
          "(_",
          "é",
          "∀",
          "𝑥",
          "\ud800",
          "\u0007",
          "\\u{",
          "'\\9",
          "[",
          "{",
          "}",
          ";",
          ",");

  private final Random random = new Random(Long.getLong("inkhorn.seed", 1));

  @ParameterizedTest
  @ValueSource(strings = {"ih", "horn", "tip", "ml", "c"})
  void damagedTextGivesAResultOrALocatedError(String language) throws IOException {
    String extension = Set.of("horn", "tip").contains(language) ? "smt2" : language;
    List<String> samples =
        samples(extension).stream()
            .filter(
                text ->
                    !extension.equals("smt2") || text.contains("(prove") == language.equals("tip"))
            .toList();
    Path file = Path.of("fuzz." + extension);
    Map<String, String> faults = new TreeMap<>();
    int refused = 0;
    try (Engine engine = new Engine(news -> {}, Credulous::new)) {
      for (int i = 0; i < TRIES; i++) {
        String text =
            damaged(
                random.nextInt(3) == 0 ? damaged(pick(samples), samples) : pick(samples), samples);
        Throwable failure =
            FileRun.check("fuzz", () -> Input.of(file, Sources.of(file.toString(), text)), engine)
                .failure();
        if (failure != null) {
          refused++;
          if (Failures.place(failure).isEmpty()
              || Failures.problem(failure).contains("internal error")) {
            faults.putIfAbsent(Failures.problem(failure), text);
          }
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(refused).isBetween(1, TRIES - 1);
  }

  /** Lets a damaged script go on as far as it can be read, and costs nothing to start. */
  private static final class Credulous implements Solver {
    @Override
    public Answer check(List<Term> formulas) {
      return Answer.UNSAT;
    }

    @Override
    public Map<Var, Term> values(Collection<Var> variables) {
      return Map.of();
    }

    @Override
    public void interrupt() {}

    @Override
    public void close() {}
  }

  private static List<String> samples(String extension) throws IOException {
    List<String> samples = new ArrayList<>();
    for (String folder :
        List.of("examples", "examples/c", "examples/ocaml", "src/test/resources/version-1")) {
      for (Path file : Golden.filesIn(folder, "." + extension)) {
        samples.add(Files.readString(file));
      }
    }
    Pattern block =
        Pattern.compile(
            "(?ms)^```" + (extension.equals("ml") ? "ocaml" : extension) + "\n(.*?)^```");
    for (Path page : Golden.filesIn("docs", ".md")) {
      block.matcher(Files.readString(page)).results().forEach(found -> samples.add(found.group(1)));
    }
    samples.removeIf(text -> text.contains("auto"));
    return samples;
  }

  private String damaged(String text, List<String> samples) {
    MatchResult lost = token(text);
    String put =
        switch (random.nextInt(6)) {
          case 0 -> pick(ODDITIES);
          case 1 -> "";
          case 2 -> token(pick(samples)).group();
          case 3 -> lost.group() + " " + token(text).group();
          default -> token(text).group();
        };
    return text.substring(0, lost.start())
        + put
        + (random.nextInt(20) == 0 ? "" : text.substring(lost.end()));
  }

  private MatchResult token(String text) {
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    return tokens.isEmpty()
        ? Pattern.compile("").matcher("").results().findFirst().orElseThrow()
        : pick(tokens);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
