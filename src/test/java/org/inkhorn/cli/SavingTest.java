package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.smt.Solver;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.builtin.Tactics;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.interpreter.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SavingTest {
  private static final String NATURAL =
      "lemma natural: Nat(n) ==> n >= 0.\ninduct a1\nunfold a1\nvalid\napply IH1\nvalid\nqed\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private String naming(String command, String file) {
    return command + " " + Spelling.string(folder.resolve(file).toString()) + "\n";
  }

  private int check(String file) {
    return Invocation.of("check", folder.resolve(file)).code();
  }

  @Test
  void aLemmaInTheMiddleSurvivesUndoSaveAndExport() throws IOException {
    write("lib/nat.ih", Tactics.EXAMPLE_THEORY);
    Path main =
        write(
            "lib/main.ih",
            "-- Keep me.\nimport \"nat.ih\". -- And me.\ntheorem t: Nat(m) ==> m != -1.\n");
    Files.createDirectory(folder.resolve("else where"));
    Invocation run =
        Invocation.typing(
            "cases m > 0\nvalid\n"
                + NATURAL
                + "sorry\nqed\nundo 4\nredo 2\napply natural\nvalid\nqed\n"
                + naming("save", "else where/s.ih")
                + naming("export", "e.ih"),
            main);
    assertThat(run.err()).isEmpty();
    assertThat(Files.readString(folder.resolve("else where/s.ih")))
        .startsWith("format 1.")
        .contains("-- Keep me.", "import \"../lib/nat.ih\". -- And me.")
        .doesNotContain("sorry", "undo");
    assertThat(check("else where/s.ih")).isZero();
    Files.delete(folder.resolve("lib/nat.ih"));
    assertThat(check("e.ih")).isZero();
  }

  @Test
  void aSavedSessionReopensWhereItWasAndSavesTheSame() throws IOException {
    Path file = write("s.ih", "theorem a: x = x.\ntheorem b: y = y.\n-- The end.\n");
    assertThat(Invocation.typing("cases x > 0\nvalid\n" + naming("save", "s.ih"), file).err())
        .isEmpty();
    String saved = Files.readString(file);
    assertThat(Invocation.typing(naming("save", "s.ih"), file).out())
        .contains("Goal 1 of 1 in a, case no");
    assertThat(Files.readString(file)).isEqualTo(saved).contains("-- The end.");
  }

  @Test
  void savingOverABrokenScriptKeepsItsTail() throws IOException {
    Path file = write("s.ih", "theorem t: x = x.\nunfold a9\nvalid -- precious\nqed\n");
    Invocation run = Invocation.typing("valid\nqed\n" + naming("save", "s.ih"), file);
    assertThat(run.err()).startsWith(file + ":2:8: ");
    assertThat(Files.readString(file)).contains("-- unfold a9", "-- valid -- precious");
    assertThat(check("s.ih")).isZero();
  }

  @Test
  void undoKeepsTheTailOfABrokenScript() throws IOException {
    for (String moves : List.of("undo\n", "undo 2\n", "undo\nredo\n")) {
      Path file =
          write("s.ih", "theorem t: x = x.\ncases x > 0\nunfold a9\nvalid -- precious\nqed\n");
      Invocation.typing(moves + naming("save", "s.ih").strip() + " force", file);
      assertThat(file)
          .content()
          .as(moves)
          .startsWith("format 1.")
          .containsOnlyOnce("-- valid -- precious");
    }
  }

  @Test
  void savingOverAScriptThatRanOutOfMemoryKeepsItsTail() throws IOException {
    Path file = write("s.ih", "theorem t: x * x >= 0.\nvalid\nqed -- precious\n");
    Solver starved =
        (Solver)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Solver.class},
                (solver, method, arguments) ->
                    switch (method.getName()) {
                      case "check" -> throw new OutOfMemoryError();
                      case "audits" -> true;
                      default -> null;
                    });
    try (Engine engine = new Engine(news -> {}, () -> starved)) {
      Session session = new Session(engine);
      assertThatThrownBy(() -> session.open(Input.read(file))).isInstanceOf(OutOfMemoryError.class);
      session.save(file);
    }
    assertThat(file).content().contains("-- valid", "-- qed -- precious");
  }

  @Test
  void aLoadThatRunsNothingDoesNotAllowSavingOverItsFile() throws IOException {
    String text = "format 1.\nimport \"gone.ih\".\ntheorem precious: x = x.\n";
    Path file = write("s.ih", text);
    assertThat(Invocation.typing(naming("load", "s.ih") + naming("save", "s.ih")).err())
        .contains("it could not be loaded");
    assertThat(file).hasContent(text);
  }

  @Test
  void aFailedReloadDoesNotHideAnEdit() throws IOException {
    Path file = write("s.ih", "theorem t: x = x.\n");
    try (Engine engine = new Engine(news -> {})) {
      Session session = new Session(engine);
      session.open(Input.read(file));
      assertThatThrownBy(() -> session.load(Input.read(file))).hasMessageContaining("already");
      assertThat(session.files().hasChanged(file)).isFalse();
      write("s.ih", "theorem t: x = x.\ntheorem precious: y = y.\n");
      assertThatThrownBy(() -> session.load(Input.read(file))).hasMessageContaining("already");
      assertThat(session.files().hasChanged(file)).isTrue();
    }
  }

  @Test
  void aRefusedRequestDoesNotAllowSavingOverWhatItLoaded() throws IOException {
    String text = "theorem precious: x = x.\nunfold a9\n";
    Path file = write("s.ih", text);
    String requests =
        Stream.of("load", "save")
            .map(command -> new Gson().toJson(Map.of("command", naming(command, "s.ih"))))
            .collect(Collectors.joining("\n"));
    assertThat(Invocation.typing(requests, "--json").lastLine()).contains("it could not be loaded");
    assertThat(file).hasContent(text);
  }

  @Test
  void aLoadedFileOfCommentsKeepsThem() throws IOException {
    Path file = write("s.ih", "format 1.\n\n-- Not replayed:\n-- precious\n");
    assertThat(
            Invocation.typing(
                    naming("load", "s.ih") + "theorem t: x = x.\n" + naming("save", "s.ih"))
                .err())
        .isEmpty();
    assertThat(file).hasContent("format 1.\n\n-- Not replayed:\n-- precious\ntheorem t: x = x.\n");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void savingFollowsLinksKeepsPermissionsAndClearsDeadDrafts() throws IOException {
    Path real =
        Files.setPosixFilePermissions(
            write("real/s.ih", "theorem t: x = x."), PosixFilePermissions.fromString("rw-r-----"));
    Path draft = write("real/.inkhorn-99999999999-" + UUID.randomUUID() + ".tmp", "half");
    Path link = Files.createSymbolicLink(folder.resolve("link.ih"), Path.of("real/s.ih"));
    Path dangling = Files.createSymbolicLink(folder.resolve("new.ih"), Path.of("real/new.ih"));
    Files.createSymbolicLink(folder.resolve("loop.ih"), Path.of("loop.ih"));
    Invocation run =
        Invocation.typing(
            "valid\nqed\n"
                + naming("save", "link.ih")
                + naming("export", "new.ih")
                + naming("save", "loop.ih"),
            link);
    assertThat(run.err().lines()).singleElement().asString().endsWith("form a loop");
    assertThat(link).isSymbolicLink();
    assertThat(dangling).isSymbolicLink();
    assertThat(check("real")).isZero();
    assertThat(folder.resolve("real/new.ih")).exists();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-r-----");
    assertThat(draft).doesNotExist();
  }

  @Test
  void refusesToWriteOverWhatItRead() throws IOException {
    Path library = write("nat.ih", Tactics.EXAMPLE_THEORY);
    Path horn = write("p.smt2", "(declare-fun P (Int) Bool)");
    Path main = write("main.ih", "import \"nat.ih\".");
    Invocation run =
        Invocation.typing(
            naming("save", "nat.ih")
                + naming("export", "main.ih")
                + naming("save", "p.smt2")
                + naming("save", "no/s.ih"),
            main);
    assertThat(run.err().lines()).hasSize(4).allMatch(line -> line.contains("cannot write"));
    assertThat(library).hasContent(Tactics.EXAMPLE_THEORY);
    assertThat(main).hasContent("import \"nat.ih\".");
    assertThat(horn).hasContent("(declare-fun P (Int) Bool)");
  }

  @Test
  void aHornFileIsSavedAsAnImport() throws IOException {
    Path horn =
        write("in/p.smt2", "(declare-fun P (Int) Bool)(assert (P 0))(assert (=> (P 1) false))");
    assertThat(Invocation.typing("unfold a1\nvalid\nqed\n" + naming("save", "s.ih"), horn).err())
        .isEmpty();
    assertThat(check("s.ih")).isZero();
  }

  @Test
  void aFileReachedByTwoRoutesIsReadOnce() throws IOException {
    write("nat.ih", Tactics.EXAMPLE_THEORY + "\ntheorem zero: Nat(0).");
    write("a/a.ih", "import \"../nat.ih\".\nfold Nat.zero\nvalid\nqed\n");
    write("b.ih", "import \"nat.ih\".\n" + NATURAL);
    write("one.ih", "import \"a/a.ih\". import \"b.ih\".");
    write("other.ih", "import \"b.ih\". import \"a/a.ih\".");
    assertThat(check("one.ih")).isZero();
    assertThat(check("other.ih")).isZero();
  }

  @Test
  void anAssumptionDoesNotSettleTheSameGoalOfAnotherFile() throws IOException {
    write("goal.ih", "theorem t: false.");
    write("assumed.ih", "assume t: false.");
    write("one.ih", "import \"assumed.ih\". import \"goal.ih\". theorem u: 1 = 1. valid\nqed");
    write("other.ih", "import \"goal.ih\". import \"assumed.ih\". theorem u: 1 = 1. valid\nqed");
    assertThat(check("one.ih")).isEqualTo(3);
    assertThat(check("other.ih")).isEqualTo(3);
  }

  @Test
  void prefixesKeepTwoCopiesApart() throws IOException {
    write("nat.ih", Tactics.EXAMPLE_THEORY + "\n" + NATURAL);
    Path main =
        write(
            "main.ih",
            "import \"nat.ih\" as p. import \"nat.ih\" as q.\ntheorem t: p.Nat(m), q.Nat(n) ==> m + n >= 0.\napply p.natural\napply q.natural\nvalid\nqed\n");
    assertThat(Invocation.typing(naming("export", "e.ih"), main).err()).isEmpty();
    assertThat(check("main.ih")).isZero();
    assertThat(check("e.ih")).isZero();
  }

  @Test
  void aLongerCycleIsRefused() throws IOException {
    write("b.ih", "import \"a.ih\".");
    assertThat(Invocation.of("check", write("a.ih", "import \"b.ih\".")).err())
        .contains("b.ih:1:1: the imports form a cycle: a.ih imports b.ih imports a.ih");
  }
}
