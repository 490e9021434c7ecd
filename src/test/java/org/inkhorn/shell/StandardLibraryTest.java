package org.inkhorn.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.source.Source;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.instance.DeferredTheorems;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.StandardLibrary;
import org.inkhorn.workspace.state.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StandardLibraryTest {
  private static final Path MANUAL = Path.of("docs/library.md");

  @TempDir Path folder;

  static List<String> parts() {
    return StandardLibrary.PARTS;
  }

  @ParameterizedTest
  @MethodSource("parts")
  void theKernelProvesEveryLemmaAndTheManualStatesIt(String part) throws IOException {
    Source importing = new Source("main.ih", "import \"std:" + part + "\".");
    try (Engine engine = new Engine(news -> {})) {
      engine.run(
          Deadline.after(Duration.ofMinutes(2)),
          provers -> {
            State state = Input.of(folder.resolve("main.ih"), importing).replay(provers, s -> {});
            assertThat(state.lemmas()).isNotEmpty();
            for (Theorem standIn : state.lemmas().values()) {
              Theorem theorem = DeferredTheorems.checked(standIn, provers.solver());
              assertThat(theorem.sorries()).isEmpty();
              assertThat(theorem.assumptions()).isEmpty();
            }
            return state;
          });
    }
    String text = StandardLibrary.source(part).text();
    assertThat(text).doesNotContain("auto");
    assertThat(Files.readString(MANUAL))
        .contains(
            Pattern.compile("(?m)^(?:lemma|def|type) (.*?)\\.?$")
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .toList());
  }

  @Test
  void theExampleInTheManualIsProvedAndExportsWithWhatItUses() throws IOException {
    String example =
        Pattern.compile("(?s)```ih\n(.*?)```")
            .matcher(Files.readString(MANUAL))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    try (Dialogue user = new Dialogue(folder)) {
      assertThat(user.type(example)).doesNotContain("assuming");
      assertThat(user.proved()).containsExactly("mirrored");
      user.type("export \"e.ih\"");
    }
    assertThat(Files.readString(folder.resolve("e.ih")))
        .contains("length_rev_Bool")
        .doesNotContain("assume", "import", "count");
    assertThat(Dialogue.provedBy(folder, "load \"e.ih\"")).contains("mirrored");
  }

  @Test
  void aDeclarationHidesTheLibrarysWhichStaysWithinReach() {
    try (Dialogue user = new Dialogue(folder)) {
      user.type(
          """
          import "std:list".
          def length(List(a)): Int | length(_) = 7.
          lemma rev_rev: length(xs) = 7.
            simp
          qed
          theorem t: std.length(rev(rev([true]))) = 1.
            simp std.rev_rev
          qed
          type List = Nil | Cons(Int, List).
          theorem own: [1] != Nil.
            valid
          qed
          """);
      assertThat(user.proved()).containsExactly("rev_rev", "t", "own");
      assertThat(user.type("show length_rev")).contains("std.length(");
    }
  }

  @Test
  void filesThatImportItShareItsTypes() throws IOException {
    Files.writeString(
        folder.resolve("a.ih"), "import \"std:list\".\ndef two(a): List(a) | two(x) = [x, x].");
    String commands =
        """
        import "a.ih" as a.
        import "std:list".
        import "std:option" as o.
        theorem t: length(a.two(o.None)) = 2.
          simp
        qed
        """;
    assertThat(Dialogue.provedBy(folder, commands)).containsExactly("t");
  }

  @Test
  void anUnknownPartGetsTheListOfParts() {
    try (Dialogue user = new Dialogue(folder)) {
      assertThat(user.type("import \"std:lists\".")).contains("std:list, std:nat, std:option");
    }
  }
}
