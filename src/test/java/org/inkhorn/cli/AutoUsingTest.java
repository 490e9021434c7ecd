package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.inkhorn.Slow;
import org.junit.jupiter.api.Test;

@Slow
class AutoUsingTest {
  private static final String START =
      """
      inductive Nat(Int) | zero: Nat(0) | succ: Nat(n + 1) :- Nat(n).
      assume natural: Nat(n) ==> n >= 0.
      assume keep: Nat(n) ==> n != -1.
      assume other: Nat(n) ==> n != -2.
      """;

  @Test
  void aProofRestsOnlyOnTheLemmasNamed() {
    Invocation run =
        Invocation.typing(
            START
                + """
                import "std:list".
                theorem first: Nat(n) ==> n != -1 && n != -2.
                auto paper using other, keep 60
                qed
                theorem second: length(rev(append(xs, [true]))) = length(xs) + 1.
                auto 60 using length_rev length_append keep
                qed
                summary
                """);
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("), assuming keep, other\n", "second: proved");
    assertThat(run.out()).doesNotContain("append_total", "length_total", "_unique");
  }

  @Test
  void anAssumptionThatTheProofCanDoWithoutIsLeftOutUnlessItIsNamed() {
    Invocation run =
        Invocation.typing(
            """
            type L = Nil | Cons(Int, L).
            inductive App(L, L, L)
              | nil: App(Nil, ys, ys)
              | cons: App(Cons(x, xs), ys, Cons(x, zs)) :- App(xs, ys, zs).
            assume same: App(xs, ys, a), App(xs, ys, b) ==> a = b.
            theorem plain: App(Cons(1, xs), ys, a), App(xs, ys, b) ==> a = Cons(1, b).
            auto 60
            qed
            theorem asked: App(Cons(2, xs), ys, a), App(xs, ys, b) ==> a = Cons(2, b).
            auto 60 using same
            qed
            function f(Int): Int.
            assume large: f(n) > 5.
            theorem needs: f(n) > 0.
            auto 60
            qed
            """);
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .containsPattern("asked: proved.*, assuming same\n")
        .containsPattern("plain: proved \\([^)]*\\)\n")
        .containsPattern("needs: proved.*, assuming large\n");
  }

  @Test
  void aLemmaLeadsOnToTheLibraryAtTheInstanceOfTheGoal() {
    Invocation run =
        Invocation.typing(
            """
            import "std:list".
            function mystery(List(Bool)): List(Bool).
            def turn(List(Bool)): List(Bool) | turn(xs) = mystery(xs).
            assume it: turn(xs) = rev(xs).
            theorem t: turn(turn(xs)) = xs.
            auto 60
            qed
            """);
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("t: proved").doesNotContain("It found");
  }

  @Test
  void aNameThatIsNoLemmaIsRefused() {
    String goal = START + "theorem t: Nat(n) ==> n != -3.\n";
    assertThat(Invocation.typing(goal + "auto using natrual\nauto using t\nauto using\n").err())
        .contains("there is no hypothesis or proved lemma natrual", "did you mean natural")
        .contains("t is not proved", "expected the name of a lemma");
  }
}
