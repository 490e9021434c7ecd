package org.inkhorn.search.disproof;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.render.text.ResultText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.print.ScriptWriter;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.builtin.ClaimTrial;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.files.TypedLine;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.Verdict;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Claims that only theorems refute: what is found, how it is told, and that it replays. */
class DisproverTest {
  private static final String THEORY =
      """
      type List(a) = Nil | Cons(head: a, tail: List(a)).
      type Shape = Circle(radius: Int) | Square(side: Int).
      function f(Int): Int.
      def append(List(a), List(a)): List(a)
        | append([], ys) = ys
        | append(x :: xs, ys) = x :: append(xs, ys).
      inductive Sorted(List(Int))
        | nil: Sorted([])
        | one: Sorted([x])
        | more: Sorted(x :: y :: ys) :- x <= y, Sorted(y :: ys).
      inductive In(a, List(a)) | here: In(x, x :: xs) | there: In(x, y :: xs) :- In(x, xs).
      inductive Empty(List(a)) | nil: Empty([]).
      inductive Perm(List(a), List(a))
        | nil: Perm([], [])
        | keep: Perm(x :: xs, x :: ys) :- Perm(xs, ys)
        | swap: Perm(x :: y :: xs, y :: x :: xs)
        | trans: Perm(xs, zs) :- Perm(xs, ys), Perm(ys, zs).
      inductive Even(Int) | zero: Even(0) | next: Even(n + 2) :- Even(n).
      inductive Edge(Int, Int) | a: Edge(0, 1) | b: Edge(1, 0) | c: Edge(1, 2).
      inductive Path(Int, Int) | edge: Path(x, y) :- Edge(x, y) | join: Path(x, z) :- Path(x, y), Path(y, z).
      inductive Twice(Int, Int) | it: Twice(x, 2 * x).
      inductive Run(Int, Int) | start: Run(0, 9) | divide: Run(1, v div 0) :- Run(0, v).
      inductive Fails | up: Fails :- Run(1, v), v > 0 | down: Fails :- Run(1, v), v <= 0.
      """;

  private static final Engine ENGINE = new Engine(progress -> {});
  private static final State BASE = after(State.EMPTY, THEORY);

  @AfterAll
  static void close() {
    ENGINE.close();
  }

  private static State after(State start, String text) {
    return new Session(ENGINE).interpret(start, text, Path.of(""));
  }

  /** As when the claim is stated at the prompt, but with time to spare. */
  private static Optional<Refutation> refutation(State stated, Duration time) {
    return ENGINE.run(
        Deadline.never(),
        provers ->
            ClaimTrial.refutation(
                stated.current().orElseThrow().claims().get(0), time, stated.context(provers)));
  }

  private static String told(Refutation refutation, State stated) {
    Result.Refuted refuted = stated.current().orElseThrow().refutedBy(refutation).orElseThrow();
    return new ResultText(stated, TextStyle.PLAIN).inFull(GoalStatus.of(refuted, stated));
  }

  private static List<Verdict> verdicts(State state) {
    return GoalStatus.of(state).stream().map(GoalStatus::verdict).toList();
  }

  @Test
  void theManualShowsWhatIsSaid() throws IOException {
    String page = Files.readString(Path.of("docs/refuting.md"));
    int script = page.indexOf("```ih") + "```ih".length();
    State stated = after(State.EMPTY, page.substring(script, page.indexOf("  auto", script)));
    Refutation refutation = refutation(stated, Duration.ofMinutes(1)).orElseThrow();
    assertThat(page)
        .contains(told(refutation, stated).replace("refuted", "refuted (testing)") + "\n```");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
          Sorted([0, 2, 1]) ~ Sorted([0, 2, 1]) does not hold: clause more needs Sorted([2, 1]), which needs 2 ≤ 1
          In(x, y :: xs) ==> In(x, xs) ~ In(0, []) does not hold: no clause of In fits it
          x = 1 ==> Sorted(append([x], [0])) ~ Counterexample: x = 1 / append([1], [0]) = [1, 0] / Sorted([1, 0]) does not hold
          In(x, append(xs, ys)) <=> In(x, xs) ~ append([], [0]) = [0] / In(0, []) does not hold
          In(x, []) || x = 3 ~ No side of In(0, []) ∨ 0 = 3 holds: / In(0, []) does not hold: no clause of In fits it / 0 = 3 does not hold
          exists x. In(x, xs) ~ In(x, []) holds for no x
          exists y. 2 * y = x ~ 2 * y = 1 holds for no y
          exists y. Even(y), append([1], [y]) = [1, -2] ~ hold together for no y
          Perm([1], [0]) ~ clause trans needs Perm([1], ys) and Perm(ys, [0]), which hold together for no ys
          Path(x, y) ==> Path(y, x) ~ clause edge needs Edge(2,
          Even(n) ==> Even(n - 2) ~ Even(-2) does not hold: clause next needs Even(-4)
          Even(1) || Perm([1], [0]) ~ No side of Even(1) ∨ Perm([1], [0]) holds
          Even(n) ==> Even(n + 1) ~ Even(1) does not hold: clause next needs Even(-1)
          x > 7000 ==> Sorted([x, 3 * 4111]) ~ , 12333]) does not hold
          x = 1 ==> Twice(Twice(x)) = Twice(x) ~ Counterexample: x = 1 / Twice(1) = 2 / Twice(2) = 4 / 4 = 2 does not hold
          Twice(1, r1) ==> r1 = 1 ~ Counterexample: r1 = 2 / Twice(1, 2) by Twice.it
          """)
  void saysWhyAndExports(String claim, String expected) {
    State stated = after(BASE, "theorem t: " + claim + ".");
    Refutation refutation = refutation(stated, Duration.ofMinutes(1)).orElseThrow();
    String text = told(refutation, stated);
    assertThat(text.replaceAll("\\n *", " / ").replaceAll(" +", " ")).contains(expected);
    assertThat(verdicts(after(State.EMPTY, new ScriptWriter().add(refutation).write())))
        .contains(Verdict.REFUTED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Sorted(x :: xs) ==> Sorted(xs)",
        "In(x, xs) ==> In(x, append(xs, ys))",
        "Perm(xs, ys) ==> Perm(ys, xs)",
        "Even(n) ==> Even(n + 4)",
        "Empty(xs) || (exists x. In(x, xs))",
        // Each of the others is true for some choice of its open values.
        "Sorted([f(0), f(1)])",
        "Run(1, v) ==> v > 0",
        "Run(1, v) ==> Even(v)",
        "Run(1, v), v != 4 ==> Empty([v])",
        "Sorted([radius(Square(1)), 0])"
      })
  void refutesNothingThatMayBeTrue(String claim) {
    assertThat(refutation(after(BASE, "theorem t: " + claim + "."), Duration.ofMillis(200)))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Perm(xs, ys) ==> Perm(x :: xs, y :: ys)",
        "Empty(xs) ==> exists x. In(x, xs)",
        "Empty(xs) ==> Empty(x :: xs) || (exists y. In(y, xs))",
        "Run(1, v) ==> false",
        "Run(1, v), w > v ==> false",
        "Run(1, v) ==> Empty([v])",
        "Twice(radius(Square(1)), r) ==> false",
        "Fails ==> false"
      })
  void autoLeavesStepsThatNeedNoSearch(String claim) {
    String statement = "theorem t: " + claim + ".\n";
    Session session = new Session(ENGINE);
    new CommandSplitter(new Source("", THEORY + statement + "auto 60"))
        .forEachRemaining(session::run);
    assertThat(session.state().current().flatMap(Statement::refuted)).isPresent();
    List<TypedLine> lines = session.lines();
    String steps = Objects.requireNonNull(lines.get(lines.size() - 1).steps());
    assertThat(steps).contains("disprove").doesNotContain("auto");
    assertThat(verdicts(after(BASE, statement + steps + "\nqed"))).contains(Verdict.REFUTED);
  }
}
