package org.inkhorn.server.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.server.web.Tab.Answer;
import org.junit.jupiter.api.Test;

/** No text is lost: to a reload, a restart, another tab or another program. */
class KeepingTextsTest extends Serving {
  private List<Path> drafts() throws IOException {
    try (Stream<Path> files = Files.list(state.resolve("drafts"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  private static Path keptIn(String message) {
    return Path.of(message.replaceFirst(".* in (/.*)\\.$", "$1"));
  }

  private static String mode(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  @Test
  void unsavedTextOutlastsThePageAndTheServerUntilItIsSaved() throws IOException {
    Path file = write("sub/m.ih", "-- old\n");
    tab.open("sub/m.ih").ok();
    tab.edit("-- new 𝔸\n").ok();
    assertThat(new Tab(server.address()).open("sub/m.ih").string("text")).isEqualTo("-- new 𝔸\n");
    assertThat(mode(drafts().get(0))).isEqualTo("rw-------");
    assertThat(mode(state.resolve("drafts"))).isEqualTo("rwx------");

    Tab later = new Tab(start(root.resolve("sub")).address());
    Answer opened = later.open("m.ih");
    assertThat(opened.string("text")).isEqualTo("-- new 𝔸\n");
    assertThat(opened.is("recovered") && opened.is("unsaved")).isTrue();
    assertThat(file).hasContent("-- old\n");
    later.call("save").ok();
    assertThat(Files.readString(file)).isEqualTo("-- new 𝔸\n");
    assertThat(drafts()).isEmpty();
    assertThat(file.getParent().toFile().list()).containsExactly("m.ih");
  }

  @Test
  void soDoNewFilesExamplesAndFilesThatAreDeleted() throws IOException {
    tab.create("new.ih", "-- new\n");
    tab.open("example:ocaml/lists.ml").ok();
    tab.edit("(* mine *)\n").ok();
    Path gone = write("gone.ih", "-- gone\n");
    tab.open("gone.ih").ok();
    Files.delete(gone);
    tab.until(answer -> answer.is("unsaved"));

    Tab later = new Tab(start(root).address());
    assertThat(later.call("files").json().get("files").toString())
        .contains("{\"path\":\"new.ih\",\"title\":\"\",\"unsaved\":true}");
    assertThat(later.open("new.ih").string("text")).isEqualTo("-- new\n");
    assertThat(later.open("gone.ih").string("text")).isEqualTo("-- gone\n");
    assertThat(later.open("example:ocaml/lists.ml").string("text")).isEqualTo("(* mine *)\n");
  }

  @Test
  void aDraftOpensThoughItsFileIsNoLongerText() throws IOException {
    tab.create("m.ih", NAT);
    write("m.ih", "a crash left this: \0");
    Answer opened = new Tab(start(root).address()).open("m.ih").ok();
    assertThat(opened.string("text")).isEqualTo(NAT);
    assertThat(opened.is("changedOnDisk")).isTrue();
  }

  @Test
  void twoServersKeepBothTheirTextsAndADamagedDraftIsLeftAlone() throws IOException {
    write("m.ih", "");
    Tab second = new Tab(start(root).address());
    tab.open("m.ih").ok();
    second.open("m.ih").ok();
    tab.edit("-- one\n").ok();
    Path damaged = Path.of(drafts().get(0).toString().replace(".draft", "x.draft"));
    Files.writeString(damaged, "{\"draft\":");
    second.edit("-- two\n").ok();
    Answer opened = new Tab(start(root).address()).open("m.ih");
    assertThat(List.of(opened.string("text"), Files.readString(keptIn(opened.string("message")))))
        .containsExactlyInAnyOrder("-- one\n", "-- two\n");
    assertThat(damaged).exists();
  }

  @Test
  void aTabDoesNotOverwriteAnotherUnawares() throws IOException {
    write("m.ih", "");
    Tab other = new Tab(server.address());
    tab.open("m.ih").ok();
    other.open("m.ih").ok();
    tab.edit("-- first\n").ok();
    assertThat(other.checked().string("text")).isEqualTo("-- first\n");
    assertThat(other.edit("-- second\n").refused(409, "conflict").string("text"))
        .isEqualTo("-- first\n");
    other.call("save").refused(409, "stale");
    Answer forced = other.call("edit", "text", "-- second\n", "force", true).ok();
    assertThat(keptIn(forced.string("message"))).hasContent("-- first\n");
    assertThat(keptIn(other.call("revert").string("message"))).hasContent("-- second\n");
    assertThat(drafts()).isEmpty();
  }

  @Test
  void aFileThatChangedIsWrittenOverOnlyByForceAndAfterABackup() throws IOException {
    Path file = write("m.ih", "-- old\n");
    tab.open("m.ih").ok();
    tab.edit("-- mine\n").ok();
    write("m.ih", "-- theirs\n");
    tab.call("save").refused(409, "changed");

    Tab later = new Tab(start(root).address());
    assertThat(later.open("m.ih").is("changedOnDisk")).isTrue();
    later.call("save").refused(409, "changed");
    assertThat(file).hasContent("-- theirs\n");
    assertThat(later.call("save", "force", true).ok().body()).contains("m.ih.~1~");
    assertThat(file).hasContent("-- mine\n");
    assertThat(root.resolve("m.ih.~1~")).hasContent("-- theirs\n");
  }

  @Test
  void aNameThatIsTakenNeedsForceToo() throws IOException {
    tab.create("m.ih", NAT);
    write("m.ih", "-- made meanwhile\n");
    tab.call("save").refused(409, "changed");
    tab.checked();
    for (String call : List.of("save", "export")) {
      Path taken = write(call + ".ih", "-- theirs\n");
      tab.call(call, "to", call + ".ih").refused(409, "exists");
      tab.call(call, "to", call + ".ih", "force", true).ok();
      assertThat(taken).content().contains("inductive Nat");
      assertThat(root.resolve(call + ".ih.~1~")).hasContent("-- theirs\n");
    }
    tab.call("export", "to", "m.ih", "force", true).refused(422, "unavailable");
    Path imported = write("lib.ih", NAT);
    tab.edit("import \"lib.ih\".\n").ok();
    tab.checked();
    tab.call("save", "to", "lib.ih", "force", true).refused(422, "unavailable");
    assertThat(imported).hasContent(NAT);
  }

  @Test
  void aSavedTextAndItsImportsFollowTheDisk() throws IOException {
    write("m.ih", "import \"lib.ih\".\n");
    tab.open("m.ih").ok();
    assertThat(tab.errors()).hasSize(1);
    write("lib.ih", NAT);
    tab.until(answer -> answer.is("done") && !answer.body().contains("no such file"));
    write("m.ih", "-- theirs\n");
    assertThat(tab.checked().string("text")).isEqualTo("-- theirs\n");
  }

  @Test
  void lineEndsMarksAndEncodingsAreKept() throws IOException {
    Path file = write("m.ih", "\uFEFF-- a\r\n-- b\r\n");
    assertThat(tab.open("m.ih").string("text")).isEqualTo("-- a\n-- b\n");
    tab.edit("-- a\n-- c\n").ok();
    tab.call("save").ok();
    assertThat(Files.readString(file)).isEqualTo("\uFEFF-- a\r\n-- c\r\n");

    Path latin = Files.writeString(root.resolve("l.ih"), "-- é\n", ISO_8859_1);
    tab.open("l.ih").ok();
    tab.edit("-- éé\n").ok();
    tab.call("save").ok();
    assertThat(Files.readString(latin, ISO_8859_1)).isEqualTo("-- éé\n");
    tab.edit("-- é⊢\n").ok();
    assertThat(tab.call("save").body()).contains("It is now in UTF-8");
    assertThat(Files.readString(latin)).isEqualTo("-- é⊢\n");

    // These bytes are é in UTF-8, and then in Latin-1.
    Files.writeString(root.resolve("s.ih"), "-- Ã© é\n", ISO_8859_1);
    tab.edit(tab.open("s.ih").string("text") + "\n").ok();
    assertThat(tab.call("save").body()).contains("not UTF-8", "s.ih.~1~");
    assertThat(Files.readString(root.resolve("s.ih"))).isEqualTo("-- é é\n\n");
    assertThat(Files.readString(root.resolve("s.ih.~1~"), ISO_8859_1)).isEqualTo("-- Ã© é\n");
  }

  @Test
  void withoutAFolderForDraftsItWarnsAndGivesNothingUp() throws IOException {
    Files.writeString(state.resolve("drafts"), "in the way");
    assertThat(tab.create("m.ih", NAT).string("warning")).contains("no draft can be kept");
    tab.call("revert").refused(422, "unavailable");
    tab.call("save").ok();
    assertThat(root.resolve("m.ih")).hasContent(NAT);
  }
}
