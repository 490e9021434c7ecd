package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.inkhorn.cli.terminal.Completion;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.interpreter.Input;
import org.junit.jupiter.api.Test;

class CompletionTest {
  @Test
  void offersWhatEachCommandTakes() {
    try (Engine engine = new Engine(news -> {})) {
      Session session = new Session(engine);
      session.open(Input.read(Path.of("examples/mult.ih")));
      new CommandSplitter(Sources.of("typed", "induct a1\nunfold a1"))
          .forEachRemaining(session::run);
      Completion completion = new Completion(session::state);
      assertThat(completion.words(List.of())).contains("induct", "undo", "lemma");
      assertThat(completion.words(List.of("unfold"))).containsExactly("a1", "a2");
      assertThat(completion.words(List.of("apply"))).containsExactly("IH1");
      assertThat(completion.words(List.of("apply", "IH1", "to"))).contains("a1", "a2");
      assertThat(completion.words(List.of("fold"))).contains("Mult.zero", "MultAcc.step");
      assertThat(completion.words(List.of("case"))).containsExactly("zero", "step");
      assertThat(completion.words(List.of())).contains("def", "alias", "simp", "reload");
      assertThat(completion.words(List.of("induction"))).contains("a1", "y");
      assertThat(completion.words(List.of("induction", "y;"))).contains("simp");
      assertThat(completion.words(List.of("skip;", "simp", "IH1"))).containsExactly("IH1");
      assertThat(completion.words(List.of("auto", "5"))).containsExactly("paper", "keep", "using");
      assertThat(completion.words(List.of("rewrite", "<-"))).containsExactly("IH1");
      assertThat(completion.words(List.of("rewrite", "IH1"))).containsExactly("with");
    }
  }

  @Test
  void offersFoldersAndInputFiles() {
    assertThat(Completion.files("ex")).contains("examples/").doesNotContain("pom.xml", ".mvn/");
    assertThat(Completion.files("examples/m")).contains("examples/mult.ih");
    assertThat(Completion.files("missing/")).isEmpty();
  }
}
