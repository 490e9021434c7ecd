package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.builtin.Tactics;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.state.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TacticLanguageTest {
  private static final String NAT = Tactics.EXAMPLE_THEORY + "\n";

  @TempDir Path folder;

  @Test
  void thePapersStrategyProvesItsFirstRowInSingleSteps() throws IOException {
    Path export = folder.resolve("out.ih");
    Invocation run =
        Invocation.typing(
            "name a1 as mine\nbreadth_first\nqed\nexport \"" + export + "\"\n", "examples/mult.ih");
    assertThat(run.out()).contains("mult_acc: proved");
    assertThat(Files.readString(export))
        .contains("induct a1", "apply IH1 to a3 a4")
        .doesNotContain("breadth_first", "mine", ";");
    assertThat(Invocation.of("check", export).lastLine()).isEqualTo("result: proved");
  }

  @Test
  void tacticsAreImportedAndKeepTheirMeaning() throws IOException {
    Path mine =
        Files.writeString(
            folder.resolve("mine.ih"),
            "tactic done = valid.\n\n-- Split and close. All of it.\ntactic both a = unfold a; done.\n");
    Invocation run =
        Invocation.typing(
            NAT
                + "import \""
                + mine
                + "\" as m.\ntactic done = fail.\ntactic trivial = fail.\nhelp m.both\n"
                + "lemma one: Nat(-1) ==> false.\nm.both a1\nundo\ninduction a1\nqed\n");
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .contains(
            "2 tactics",
            "m.both A\n\nSplit and close. All of it.",
            "Undone: m.both a1",
            "one: proved");
  }

  @Test
  void anArgumentIsNotCapturedByTheTacticThatTakesIt() {
    Invocation run =
        Invocation.typing(
            NAT
                + "tactic inner t = pick a from atoms in t.\ntactic outer a = inner (unfold a).\n"
                + "lemma one: Nat(n), Nat(-1) ==> false.\nouter a2; valid\nqed\n");
    assertThat(run.out()).contains("one: proved");
  }

  @Test
  void aRunawayIsReportedAtItsCallAndAtItsDefinition() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("loop.ih"), "tactic loop = try loop.\nlemma one: x = x.\n  loop\nqed\n");
    Invocation run = Invocation.of("check", file);
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err())
        .startsWith(file + ":3:3: tactics call each other 500 deep")
        .contains(file + ":1:19");
  }

  @Test
  void aSavedSearchInsideATacticReplays() throws IOException {
    Path saved = folder.resolve("saved.ih");
    Invocation run =
        Invocation.typing(
            "inductive Up(Int) | zero: Up(0) | succ: Up(n + 1) :- Up(n).\n"
                + "lemma one: Up(n) ==> n != -5.\ncases n > 0; unfold a1 as part; first [valid | progress (name part as p; cases n = -5; first [valid | auto 60])]\nlemmas\n"
                + "qed\nlemma two: Up(n) ==> n != -7.\nsaturate\nqed\nsave \""
                + saved
                + "\"\n");
    assertThat(run.err()).isEmpty();
    assertThat(Files.readString(saved)).contains("-- cases n > 0;");
    assertThat(Invocation.of("check", saved).lastLine()).isEqualTo("result: proved");
  }

  @Test
  void anInterruptEndsALoopThatCatchesFailures() {
    ScheduledExecutorService user = Executors.newSingleThreadScheduledExecutor();
    try (Engine engine = new Engine(news -> {})) {
      Session session = new Session(engine);
      new CommandSplitter(new Source("", "lemma one: x > 0.")).forEachRemaining(session::run);
      State before = session.state();
      ScheduledFuture<?> pressing =
          user.scheduleAtFixedRate(engine::interrupt, 100, 50, TimeUnit.MILLISECONDS);
      assertThatThrownBy(
              () ->
                  session.run(
                      new CommandSplitter(new Source("", "try repeat 60 cases x = 0")).next()))
          .isInstanceOf(Stopped.class);
      pressing.cancel(false);
      assertThat(session.state()).isSameAs(before);
    } finally {
      user.shutdownNow();
    }
  }
}
