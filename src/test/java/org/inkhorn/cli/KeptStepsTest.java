package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.Slow;
import org.inkhorn.api.Inkhorn;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.tactic.kept.StepsText;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.interpreter.Input;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An {@code auto 0} has no time to search, so it succeeds only by kept steps. */
@Slow
class KeptStepsTest {
  /** Never edit these: users have files like them. */
  private static final Path FROZEN = Path.of("src/test/resources/steps-1/twenty.ih");

  private static final String NAT =
      "inductive Nat(Int) | zero: Nat(0) | succ: Nat(n) :- Nat(n - 1), n > 0.\n";
  private static final String NATURAL = "lemma natural: Nat(n) ==> n >= 0.\n  auto 0\nqed\n";
  private static final String ABOVE = "lemma above: Nat(n) ==> n > -5.\n  auto 0\nqed\n";
  private static final String SMALL = "lemma small: Nat(n) ==> n > 0.\n  auto 0\nqed\n";
  private static final String STEPS =
      """
      inkhorn steps 1
      -- What `auto` found. The kernel checks it each time, and it is safe to delete.

      auto in above, by induction
        goal a1: Nat(n)
        goal n <= -5
        goal ==> false
        uses nat_invariant: Nat(n) ==> n > -1
        apply nat_invariant to a1
        valid
      end

      auto in natural, by invariants
        goal a1: Nat(n)
        goal n < 0
        goal ==> false
        lemma nat_invariant: Nat(n) ==> n > -1.
          unfold a1
          -- case zero
            valid
          -- case succ
            valid
        qed
        apply nat_invariant to a1
        valid
      end

      auto in small, by testing
        goal a1: Nat(n)
        goal n <= 0
        goal ==> false
        derive Nat.zero
        refute with n := 0
      end
      """;

  private static final String CONFLICT =
      """
      %s HEAD
        derive Nat.succ
      %s base
        ?
      %s
        derive Nat.zero
      %s theirs
      """
          .formatted("<".repeat(7), "|".repeat(7), "=".repeat(7), ">".repeat(7));

  @TempDir Path folder;
  private Path script;
  private Path steps;

  @BeforeEach
  void writeBothFiles() throws IOException {
    script = Files.writeString(folder.resolve("m.ih"), NAT + NATURAL + ABOVE + SMALL);
    steps = Files.writeString(folder.resolve("m.ih.steps"), STEPS);
  }

  private static List<String> verdicts(Invocation run) {
    return run.out()
        .lines()
        .filter(line -> line.matches("(?!result)\\S+: (proved|refuted|unknown).*"))
        .map(line -> line.replaceFirst(" \\(.*", ""))
        .toList();
  }

  private List<String> checked() {
    return verdicts(Invocation.of("check", script));
  }

  private List<String> owners() throws IOException {
    return StepsText.read(Files.readString(steps)).stream().map(KeptAnswer::claim).toList();
  }

  private static long workersStartedByCheckOf(Path file) {
    Set<ProcessHandle> before = ProcessHandle.current().children().collect(Collectors.toSet());
    try (Engine engine = new Engine(news -> {})) {
      Report report = FileRun.check(file.toString(), () -> Input.read(file), engine);
      assertThat(report.failure()).isNull();
      assertThat(report.state().open()).isEmpty();
      return ProcessHandle.current().children().filter(child -> !before.contains(child)).count();
    }
  }

  @Test
  void twentyAutosReplayWithoutAWorker() throws IOException {
    assertThat(StepsText.read(Files.readString(Path.of(FROZEN + ".steps")))).hasSize(20);
    assertThat(workersStartedByCheckOf(FROZEN)).isZero();
  }

  @Test
  void stepsThatNoLongerFitAreFoundAgainAndReplaced() throws IOException {
    Files.writeString(script, NAT.replace("succ:", "next:") + SMALL.replace("auto 0", "auto 60"));
    Files.writeString(steps, STEPS.replace("derive Nat.zero", "derive Nat.succ"));
    assertThat(workersStartedByCheckOf(script)).isPositive();
    assertThat(steps).content().contains("Nat.succ");
    assertThat(Invocation.of("prove", "--timeout", 60, script).code()).isEqualTo(1);
    assertThat(owners()).containsExactly("small");
    assertThat(workersStartedByCheckOf(script)).isZero();
  }

  @Test
  void everyKindOfAnswerIsWrittenSoThatItReplays() throws IOException {
    // A lemma under a new name makes each answer that uses it be written afresh.
    String renamed =
        Files.readString(FROZEN)
            .replaceAll("lemma (natural|append_nil|length_append):", "lemma $1_renamed:")
            .replaceAll("auto( paper)?", "$0 0");
    Files.writeString(script, renamed);
    Files.writeString(steps, Files.readString(Path.of(FROZEN + ".steps")));
    Invocation first = Invocation.of("check", "--keep-steps", script);
    assertThat(first.err()).isEmpty();
    String written = Files.readString(steps);
    assertThat(written)
        .contains("apply natural_renamed", "inductive Negative(Int)", "disprove with n := 0")
        .doesNotContain("apply natural ");
    assertThat(Invocation.of("check", "--keep-steps", script)).isEqualTo(first);
    assertThat(steps).hasContent(written);
  }

  @Test
  void everyReaderOfAScriptUsesThem() throws IOException {
    List<String> all = List.of("natural: proved", "above: proved", "small: refuted");
    assertThat(checked()).isEqualTo(all);
    assertThat(verdicts(Invocation.of("prove", script))).isEqualTo(all);
    assertThat(Invocation.typing("", script).err()).isEmpty();
    Path importing = Files.writeString(folder.resolve("top.ih"), "import \"m.ih\" as m.");
    assertThat(verdicts(Invocation.of("check", importing))).contains("m.above: proved");
    try (Inkhorn api = new Inkhorn()) {
      api.load(script);
      api.check(script);
    }
    assertThat(steps).hasContent(STEPS);
    Files.delete(steps);
    assertThat(checked()).allMatch(line -> line.endsWith("unknown"));
  }

  @Test
  void proveTakesThemForOpenGoalsInAnyOrder() throws IOException {
    Files.writeString(script, NAT + (ABOVE + NATURAL).replace("  auto 0\nqed\n", ""));
    Files.writeString(steps, STEPS.replace("by in", "by kept in"));
    assertThat(Invocation.of("prove", script).out())
        .contains("above: proved (kept induction)", "natural: proved (kept invariants)");
    assertThat(steps).content().containsOnlyOnce("lemma nat_invariant");
  }

  @Test
  void thePapersStrategyTakesNoAnswerOfTheFullSearch() throws IOException {
    Files.writeString(script, NAT + NATURAL.replace("auto 0", "auto paper 0"));
    assertThat(checked()).containsExactly("natural: unknown");
  }

  @Test
  void movingAProofChangesNothingInTheFile() throws IOException {
    Files.writeString(script, NAT + SMALL + NATURAL + ABOVE);
    Invocation.of("check", "--keep-steps", script);
    assertThat(steps).hasContent(STEPS);
  }

  @Test
  void anAnswerOutlastsTheProofThatFoundItsLemma() throws IOException {
    Files.writeString(script, NAT + ABOVE + NATURAL);
    assertThat(checked()).containsExactly("above: proved", "natural: proved");
    Files.writeString(script, NAT + ABOVE.replace("above", "renamed"));
    Invocation.of("check", "--keep-steps", script);
    assertThat(owners()).containsExactly("renamed");
    assertThat(checked()).containsExactly("renamed: proved");
  }

  @Test
  void aKeptLemmaGivesWayToAStatementOfItsName() throws IOException {
    String namesake = "lemma nat_invariant: x = x + 0.\n  valid\nqed\n";
    for (String text : List.of(namesake + NATURAL + ABOVE, NATURAL + ABOVE + namesake)) {
      Files.writeString(script, NAT + text);
      assertThat(Invocation.of("check", script).lastLine()).isEqualTo("result: proved");
    }
  }

  @Test
  void aTacticOfTheScriptDoesNotHideARule() throws IOException {
    Files.writeString(script, NAT + "tactic cut = fail.\n" + NATURAL);
    Files.writeString(steps, STEPS.replace("  qed\n", "  qed\n  cut n = n\n  valid\n"));
    assertThat(checked()).containsExactly("natural: proved");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "  sorry\nqed\n", "  unfold a7\nqed\n", "  abort\n"})
  void theAnswerOfAProofThatWasNotReachedStays(String proof) throws IOException {
    for (String name : List.of("small", "renamed")) {
      Files.writeString(
          script, NAT + NATURAL + ABOVE + "lemma " + name + ": Nat(n) ==> n > 0.\n" + proof);
      Invocation.of("check", "--keep-steps", script);
      assertThat(steps).hasContent(STEPS);
    }
  }

  @Test
  void anErrorNearTheTopLosesNoAnswer() throws IOException {
    Files.writeString(script, "import \"gone.ih\".\n" + NATURAL);
    assertThat(Invocation.of("prove", script).code()).isEqualTo(3);
    assertThat(steps).hasContent(STEPS);
  }

  @Test
  void theAnswerOfAProofThatNowNeedsNoneIsDropped() throws IOException {
    String byHand = ABOVE.replace("auto 0", "unfold a1; valid");
    Files.writeString(script, NAT + NATURAL + byHand + "lemma small: Nat(n) ==> n > 0.");
    Invocation.of("check", script);
    assertThat(steps).hasContent(STEPS);
    Invocation.of("check", "--keep-steps", script);
    assertThat(owners()).containsExactly("natural", "small");
  }

  static Stream<Named<UnaryOperator<String>>> harmlessChanges() {
    return Stream.of(
        Named.of("CRLF and a mark", text -> "\uFEFF" + text.replace("\n", "\r\n")),
        Named.of("no margin", text -> text.replaceAll("(?m)^ +", "").replace("\n", " \n\n")),
        Named.of("no stamp", text -> text.substring(text.indexOf('\n'))),
        Named.of("zero bytes", text -> text.replace("end\n\n", "end\n\0\0\0")),
        Named.of("no end", text -> text.replace("end\n", "")),
        Named.of(
            "a conflict with one good side",
            text -> text.replace("  derive Nat.zero\n", CONFLICT)));
  }

  @ParameterizedTest
  @MethodSource("harmlessChanges")
  void damageOutsideTheStepsLosesNothing(UnaryOperator<String> change) throws IOException {
    Files.writeString(steps, change.apply(STEPS));
    assertThat(checked()).containsExactly("natural: proved", "above: proved", "small: refuted");
  }

  @Test
  void aFileThatIsCutShortKeepsTheAnswersBeforeTheCut() throws IOException {
    for (int length = STEPS.indexOf("auto in small"); length < STEPS.length() - 8; length += 9) {
      Files.writeString(steps, STEPS.substring(0, length));
      assertThat(checked()).containsExactly("natural: proved", "above: proved", "small: unknown");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sorry",
        "valid",
        "valid; sorry",
        "cut false\nsorry\nvalid",
        "assume all: false.\napply all",
        "lemma all: false.\nsorry\nqed\napply all",
        "lemma all: false.\nqed\napply all",
        "lemma all: false.\napply all\nqed\napply all",
        "uses all: false\napply all",
        "import \"all.ih\".\napply all",
        "tactic valid = sorry.\nvalid",
        "inductive Nat(Int).\nlemma no: Nat(n) ==> false.\nunfold a1\nqed\napply no to a1",
        "auto 60",
        "abort",
        "refute with n := 7",
        "derive Nat.zero\nrefute with n := 0\nsorry",
        "disprove with n := -1\nsorry",
        "cases `/* (((("
      })
  void anAnswerThatCheatsIsPassedOverAndSpoilsNoOther(String cheat) throws IOException {
    Files.writeString(folder.resolve("all.ih"), "assume all: false.");
    String entry = "auto in small, by luck\ngoal a1: Nat(n)\ngoal n <= 0\ngoal ==> false\n" + cheat;
    Invocation honest = Invocation.of("check", script);
    // Both orders, so that it is tried first in one of them.
    for (String text : List.of(entry + "\nend\n" + STEPS, STEPS + entry)) {
      Files.writeString(steps, text);
      assertThat(Invocation.of("check", script)).isEqualTo(honest);
    }
  }

  @Test
  void aCounterexampleIsNotReplayedUnderANewAssumption() throws IOException {
    Files.writeString(script, NAT + "assume positive: Nat(n) ==> n > 0.\n" + SMALL);
    assertThat(Invocation.of("check", script).err()).contains("auto gave no answer: out of time");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1. Buy milk\n", "inkhorn steps 2\n", "-- my notes\n", "\0\1\2"})
  void aFileThatIsNotOursIsNeverWrittenOver(String text) throws IOException {
    Files.writeString(script, NAT + "lemma easy: x = x + 0.\n  valid\nqed\n");
    Files.writeString(steps, text);
    assertThat(Invocation.of("prove", script).err()).isEmpty();
    Invocation asked = Invocation.of("check", "--keep-steps", script);
    assertThat(asked.code()).isEqualTo(3);
    assertThat(asked.err()).contains("cannot write " + steps + ": it is ", "move it away");
    assertThat(Invocation.typing("save \"" + script + "\"", script).err()).isEmpty();
    assertThat(Invocation.typing("save \"" + script + "\" steps", script).err())
        .contains("move it away");
    assertThat(steps).hasBinaryContent(text.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void theFileKeepsItsLineEnds() throws IOException {
    Files.writeString(script, NAT + NATURAL);
    Files.writeString(steps, STEPS.replace("\n", "\r\n"));
    Invocation.of("check", "--keep-steps", script);
    assertThat(owners()).containsExactly("natural");
    assertThat(Files.readString(steps)).doesNotContainPattern("(?<!\r)\n");
  }

  @Test
  void saveWritesThemOnlyWhenAskedAndSaysHowOnce() throws IOException {
    Path copy = folder.resolve("copy.ih");
    String save = "save \"" + copy + "\"";
    steps = folder.resolve("copy.ih.steps");
    assertThat(Invocation.typing(save + "\n" + save, script).out())
        .containsOnlyOnce("keep its steps with `" + save + " steps`");
    assertThat(steps).doesNotExist();
    assertThat(Invocation.typing(save + " steps force", script).out()).contains("are in " + steps);
    assertThat(steps).hasContent(STEPS);
    assertThat(copy).content().endsWith(NATURAL + ABOVE + SMALL);
    Invocation.typing("undo 3\n" + save + " force", script);
    assertThat(owners()).containsExactly("above", "natural");
  }

  @Test
  void anAutoThatSaveWritesOutDeclaresItsHelperPredicates() throws IOException {
    String helper =
        String.join(
            "\n  ",
            "  inductive Low(Int) | low: Low(n) :- n < 0.",
            "lemma low: Low(n) ==> n < 0.",
            "unfold a1",
            "valid",
            "qed\n");
    Files.writeString(
        steps,
        STEPS.replaceAll(
            "(?m)^(?=  lemma nat_|  apply nat_invariant to a1\n  valid\nend\n\nauto in natural)",
            helper));
    Files.writeString(
        script, NAT + NATURAL + ABOVE + "-- uses low_2\nlemma t: x = x + 0.\n  valid\nqed\n");
    Path copy = folder.resolve("copy.ih");
    Invocation.typing("save \"" + copy + "\"", script);
    assertThat(copy).content().contains("inductive Low(Int)", "inductive v2.Low(Int)");
    assertThat(Invocation.of("check", copy).lastLine()).isEqualTo("result: proved");
  }

  @Test
  void theManualShowsARealFile() throws IOException {
    String page = Files.readString(Path.of("docs/keeping.md"));
    int start = page.indexOf(StepsText.STAMP + "\n--");
    String shown = page.substring(start, page.indexOf("```", start));
    Files.writeString(script, NAT + NATURAL);
    Files.writeString(steps, shown);
    assertThat(Invocation.of("check", "--keep-steps", script).code()).isZero();
    assertThat(steps).hasContent(shown);
  }
}
