package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the scripts here, a slash ends a line. */
class ErrorRecoveryTest {
  @TempDir Path folder;

  private Path write(String name, String script) throws IOException {
    return Files.writeString(folder.resolve(name), script.replace('/', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      two wrong proofs        # lemma a: x = 1./valid/frob/qed/lemma b: 1 = 1./valid/qed/lemma c: x = 2./qed # 2 9
      a failed lemma is used  # lemma a: x = 1./valid/qed/lemma b: y = 1./apply a with x := y/valid/qed # 2
      a helper still counts   # theorem t: x = 1./valid/lemma h: x = 2./valid/qed/frob/qed/lemma z: false./valid # 2 4 9
      after a failed helper   # theorem t: x = 1./lemma h: x = 2./valid/qed/frob/qed # 3 5
      a bad statement         # lemma a: x = ./valid/qed/lemma b: false./apply a/qed/lemma c: false./valid/qed # 1 8
      a bad helper            # theorem t: x = 1./lemma h: Q(x)./valid/qed/valid/qed # 2 5
      a bad type              # type T = A | B(Nope)./inductive P(T) | P(A)./lemma a: P(x) ==> false./valid/qed/lemma b: B(1) = A./qed/lemma c: Q(1). # 1 8
      a lost clause           # inductive P(Int) | z: P(true)./lemma a: false./derive P.z/qed # 1
      a bad tactic            # tactic go = nope./lemma a: 1 = 1./go/qed/lemma b: false./valid/qed # 1 6
      no stop before a lemma  # inductive P(Int) | P(0)/lemma a: Q(1)./valid/qed/lemma b: P(1)./qed # 2 2
      no stop before a proof  # lemma a: 1 = 1/valid/qed/lemma b: false./valid/qed # 2 5
      a stop too early        # inductive P(Int) | P(0)./| P(1)/| P(2)./lemma a: false./valid/qed # 2 5
      a misspelt keyword      # lema a: 1 = 1./valid/qed/lemma b: false./apply a/qed/lemma c: false./valid # 1 8
      a misspelt qed          # lemma a: 1 = 1./valid/qde/lemma b: false./apply a/qed/lemma c: false./valid # 3 8
      an unreadable character # inductive P(Int) | P(§)/| P(1)./lemma a: false./valid/qed # 1 4
      an unknown goal         # lemma a: false./goal b/valid/qed/goal a/valid/qed # 2 6
      a second attempt        # lemma a: false./valid/abort/goal a/valid/qed # 2 5
      a missing import        # import "none.ih"./lemma a: P(1)./valid/qed # 1
      undecided, then wrong   # lemma a: 1 = 1./auto 0/qed/lemma b: false./valid/qed # 2 5
      """)
  void reportsEachMistakeOnce(String what, String script, String lines) throws IOException {
    Path file = write("s.ih", script);
    Invocation run = Invocation.of("check", file);
    assertThat(
            run.err()
                .lines()
                .filter(line -> line.startsWith(file + ":"))
                .map(line -> line.substring(file.toString().length()).split(":", -1)[1])
                .collect(Collectors.joining(" ")))
        .as(what + "\n" + run.err())
        .isEqualTo(lines);
    assertThat(run.out()).isEmpty();
    assertThat(run.code()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      lemma a: x + (y < 2) = 1.                       # (y < 2)
      lemma a: m[1] + 1 && true.                      # m[1] + 1
      lemma a: Nope(x).                               # Nope
      function f(Int): Int./lemma a: f(1, 2) = 3.     # f(1, 2)
      function f(Array(Int)): Int.                    # Array(Int)
      lemma a: x = 1./cases x + 1 -- why              # x + 1
      lemma a: x = 1./cases x > 0; cases x + 1        # x + 1
      lemma a: x = 1./refute with x := 1 -- why       # refute with x := 1
      """)
  void marksTheWholeFault(String script, String fault) throws IOException {
    String line = script.substring(script.lastIndexOf('/') + 1);
    assertThat(Invocation.of("check", write("s.ih", script)).err().lines().skip(1))
        .startsWith("  " + line, " ".repeat(2 + line.indexOf(fault)) + "^".repeat(fault.length()));
  }

  @Test
  void nothingThatRestsOnAFailedProofIsProved() throws IOException {
    String script =
        "lemma a: x = x./auto 0/qed/lemma b: 1 = 1./apply a with x := 1/valid/qed/lemma c: 2 = 2./valid/qed";
    Invocation run = Invocation.of("check", "--json", write("s.ih", script));
    JsonObject json = JsonParser.parseString(run.out()).getAsJsonObject();
    assertThat(json.getAsJsonArray("goals"))
        .map(Object::toString)
        .containsExactly(
            "{\"name\":\"a\",\"result\":\"unknown\",\"reason\":\"its proof failed at line 2\"}",
            "{\"name\":\"b\",\"result\":\"unknown\",\"reason\":\"it rests on a, whose proof failed\"}",
            "{\"name\":\"c\",\"result\":\"proved\"}");
    assertThat(run.code()).isEqualTo(2);
  }

  @Test
  void theExampleInTheManualIsReal() throws IOException {
    String page = Files.readString(Path.of("docs/commands.md"));
    String[] blocks = page.substring(page.indexOf("\n## check")).split("```(text)?\n", -1);
    Path file = Files.writeString(folder.resolve("two.ih"), blocks[1]);
    assertThat(Invocation.of("check", file).err().replace(file.toString(), "two.ih"))
        .isEqualTo(blocks[3]);
  }

  @Test
  void jsonListsEveryErrorWithItsRange() throws IOException {
    Path file = write("s.ih", "lemma a: Nope(1)./lemma b: false./  valid/qed");
    JsonObject json =
        JsonParser.parseString(Invocation.of("check", "--json", file).out()).getAsJsonObject();
    assertThat(json.getAsJsonObject("error").keySet())
        .containsExactly("message", "file", "line", "column");
    assertThat(json.getAsJsonArray("errors"))
        .map(error -> error.toString().replaceFirst(".*\"line\"", ""))
        .containsExactly(
            ":1,\"column\":10,\"endLine\":1,\"endColumn\":14,\"severity\":\"error\"}",
            ":3,\"column\":3,\"endLine\":3,\"endColumn\":8,\"severity\":\"error\"}");
  }

  @Test
  void anErrorInsideAnImportIsMarkedInItsOwnLine() throws IOException {
    write("bad.ih", "lemma a: x + (y < 2) = 1.");
    assertThat(Invocation.of("check", write("user.ih", "import \"bad.ih\".")).err())
        .contains("  lemma a: x + (y < 2) = 1.\n               ^^^^^^^");
  }

  @Test
  void importsAndProveStillStopAtTheFirstError() throws IOException {
    Path bad = write("bad.ih", "lemma a: false./valid/qed/lemma b: false./valid/qed");
    Path user = write("user.ih", "import \"bad.ih\"./lemma c: false./apply a/valid/qed");
    for (Invocation run :
        new Invocation[] {Invocation.of("check", user), Invocation.of("prove", bad)}) {
      assertThat(run.err()).startsWith(bad + ":2:1: ").doesNotContain(":5:1: ");
      assertThat(run.code()).isEqualTo(3);
    }
  }
}
