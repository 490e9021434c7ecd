package org.inkhorn.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inkhorn.source.Sources;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.interpreter.Keyword;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellTest {
  private final Engine engine = new Engine(news -> {});
  private final List<Reply> replies = new ArrayList<>();

  @TempDir Path folder;

  @AfterEach
  void close() {
    engine.close();
  }

  private boolean enter(String text, boolean interactive) {
    Exports scripts = new Exports(file -> Optional.empty());
    Shell shell =
        new Shell(new Session(engine, folder), engine, scripts, interactive, replies::add);
    boolean accepted = shell.enter(Sources.of(Shell.TYPED, text), 1);
    replies.removeIf(Reply.Notice.NONE::equals);
    return accepted;
  }

  @Test
  void everyKeywordHasARowWhichActsUnlessAFileCarriesItOut() {
    for (Keyword keyword : Keyword.values()) {
      ShellCommand row = ShellCommand.valueOf(keyword.name());
      boolean declares = keyword.kind() == Keyword.Kind.DECLARATION;
      assertThat(row.usage().name()).isEqualTo(keyword.word());
      assertThat(row.isDeclaration()).isEqualTo(declares);
      assertThat(row.action == null).isEqualTo(declares || keyword.kind() == Keyword.Kind.SCRIPT);
    }
  }

  @Test
  void eachCommandGivesAReplyAndSoDoesARefusal() {
    assertThat(enter("theorem t: x = x.\nundo\ntree t\ngoals", false)).isFalse();
    assertThat(replies)
        .hasExactlyElementsOfTypes(
            Reply.Advanced.class, Reply.Retraced.class, Reply.Failed.class, Reply.Notice.class);
    assertThat(((Reply.Retraced) replies.get(1)).commands()).containsExactly("theorem t: x = x.");
    assertThat(replies).endsWith(Reply.Notice.REST_NOT_RUN);
  }

  @Test
  void aPersonNeedsForceToExportOverWhatWasSaved() throws IOException {
    assertThat(enter("-- Dear.\ntheorem t: x = x.\nsave \"m.ih\"\nexport \"m.ih\"", true))
        .isFalse();
    assertThat(((Reply.Failed) replies.get(2)).failure()).hasMessageContaining("would lose");
    assertThat(Files.readString(folder.resolve("m.ih"), UTF_8)).contains("-- Dear.");
  }
}
