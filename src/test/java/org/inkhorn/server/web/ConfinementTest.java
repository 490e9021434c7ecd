package org.inkhorn.server.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The server reads and writes only beneath its folder. */
class ConfinementTest extends Serving {
  private static final String SECRET = "inductive Secret(Int) | one: Secret(1).\n";

  private Path outside;

  @BeforeEach
  void surround() throws IOException {
    // Its name starts as the served folder's does.
    outside = Files.createDirectory(around.resolve("served-not"));
    Files.writeString(outside.resolve("s.ih"), SECRET);
    Files.createSymbolicLink(root.resolve("link.ih"), outside.resolve("s.ih"));
    Files.createSymbolicLink(root.resolve("dangling.ih"), outside.resolve("new.ih"));
    Files.createSymbolicLink(root.resolve("door"), outside);
  }

  private List<String> waysOut() {
    return List.of(
        "../served-not/s.ih",
        "../served-not/new.ih",
        outside.resolve("s.ih").toString(),
        "link.ih",
        "dangling.ih",
        "door/s.ih",
        "door/new.ih",
        "door/../served-not/s.ih");
  }

  private void nothingOutsideHasChanged() {
    assertThat(outside.toFile().list()).containsExactly("s.ih");
    assertThat(outside.resolve("s.ih")).hasContent(SECRET);
  }

  @Test
  void noNameLeadsOutToOpenSaveOrExport() {
    tab.create("m.ih", NAT);
    tab.checked();
    for (String name : waysOut()) {
      tab.call("open", "path", name, "create", true).refused(403, "outside");
      tab.call("save", "to", name, "force", true).refused(403, "outside");
      tab.call("export", "to", name, "force", true).refused(403, "outside");
    }
    tab.call("export", "to", "door/m.html").refused(403, "outside");
    tab.call("save", "to", "none/../door/new.ih").refused(403, "outside");
    nothingOutsideHasChanged();
  }

  @Test
  void noImportLeadsOut() throws IOException {
    Files.writeString(outside.resolve("s.ml"), "let secret x = x\n");
    Files.writeString(outside.resolve("s.c"), "int secret(int x) { return x; }\n");
    Files.writeString(outside.resolve("s.smt2"), "(declare-fun secret (Int) Bool)\n");
    write("between.ih", "import \"link.ih\".\n");
    tab.create("m.ih", "");
    for (List<String> names :
        List.of(waysOut(), List.of("door/s.ml", "door/s.c", "door/s.smt2", "between.ih"))) {
      for (String name : names) {
        tab.edit("import \"" + name + "\".\n").ok();
        assertThat(tab.errors()).as(name).singleElement().asString().contains("outside");
      }
    }
    write("sub/in.ih", "import \"../near.ih\".\n");
    Files.createSymbolicLink(root.resolve("near.ih"), write("sub/nat.ih", NAT));
    tab.edit("import \"sub/in.ih\".\nimport \"std:list\".\n").ok();
    assertThat(tab.errors()).isEmpty();
  }

  @Test
  void keptStepsAreReadOnlyInside() throws IOException {
    String script = "theorem t: x + 1 > x.\nauto\nqed\n";
    String steps =
        """
        inkhorn steps 1

        auto in t, by induction
          goal x + 1 <= x
          goal ==> false
          cases x > 12345
          valid
          valid
        end
        """;
    for (String name : List.of("own", "lib")) {
      write(name + ".ih", script);
      Files.createSymbolicLink(
          root.resolve(name + ".ih.steps"), Files.writeString(outside.resolve(name), steps));
    }
    tab.open("own.ih").ok();
    assertThat(tree(script)).contains("valid").doesNotContain("12345");
    tab.create("m.ih", "");
    assertThat(tree("import \"lib.ih\".\n")).contains("valid").doesNotContain("12345");

    tab = new Tab(start(around).address());
    tab.open("served/own.ih").ok();
    assertThat(tree(script)).contains("12345");
  }

  private String tree(String script) {
    tab.edit(script + "tree t\n").ok();
    assertThat(tab.errors()).isEmpty();
    return tab.call("at", "offset", script.length()).string("output");
  }

  @Test
  void nothingIsToldOfTheNamesOutside() {
    String text = "import \"link.ih\".\ntheorem t: Secret(1).\n";
    tab.create("m.ih", text);
    tab.checked();
    for (String call : List.of("hover", "definition", "complete")) {
      assertThat(tab.call(call, "offset", text.indexOf("cret")).ok().body())
          .doesNotContain("Secret", "s.ih");
    }
    for (String folder : List.of("door/", "../served-not/", outside + "/", "../")) {
      String start = "import \"" + folder;
      tab.edit(start + "\".\n").ok();
      assertThat(tab.call("complete", "offset", start.length()).ok().body())
          .doesNotContain("s.ih", "served-not", "state");
    }
  }

  @Test
  void aHeaderIsNeverRead() throws IOException {
    Files.writeString(outside.resolve("s.h"), "int secret(int x) { return x; }\n");
    write("f.c", "#include \"../served-not/s.h\"\nint f(int x) { return x; }\n");
    tab.create("m.ih", "import \"f.c\".\ntheorem a: f(1) = 1.\ntheorem b: secret(1) = 1.\n");
    assertThat(tab.errors()).singleElement().asString().contains("secret");
  }

  @Test
  void theCommandsOfThePromptWriteAndReadNothing() {
    for (String command : List.of("save", "export", "load", "reload")) {
      tab.create("m.ih", NAT + command + " \"door/new.ih\"\n");
      assertThat(tab.errors()).hasSize(1);
      assertThat(tab.call("at", "offset", NAT.length() + 2).json().get("output").isJsonNull())
          .isTrue();
    }
    nothingOutsideHasChanged();
  }

  @Test
  void aLinkThatIsMadeLaterIsNotFollowed() throws IOException {
    Path file = write("sub/s.ih", NAT);
    tab.open("sub/s.ih").ok();
    Files.delete(file);
    Files.delete(file.getParent());
    Files.createSymbolicLink(file.getParent(), outside);
    tab.call("save", "force", true).refused(403, "outside");
    tab.call("revert").refused(403, "outside");
    nothingOutsideHasChanged();
  }

  @Test
  void onlyInputsInsideAreListedOrOpened() throws IOException {
    write("b/x.ml", "");
    write("m.ih", NAT);
    write("notes.txt", "");
    write(".git/h.ih", "");
    assertThat(tab.call("files").json().getAsJsonArray("files").asList())
        .map(file -> file.getAsJsonObject().get("path").getAsString())
        .containsExactly("m.ih", "b/x.ml");
    tab.open("notes.txt").refused(422, "unavailable");
    assertThat(tab.open("b/../m.ih").string("path")).isEqualTo("m.ih");
  }

  @Test
  void aFileStandsForItsFolder() throws IOException {
    write("m.ih", NAT);
    Tab inner = new Tab(start(write("sub/n.ih", NAT)).address());
    assertThat(inner.call("files").string("start")).isEqualTo("n.ih");
    inner.open("../m.ih").refused(403, "outside");
    assertThatThrownBy(() -> start(root.resolve("none")))
        .hasMessageEndingWith("no such file or folder");
  }
}
