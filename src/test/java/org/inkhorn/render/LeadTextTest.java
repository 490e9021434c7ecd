package org.inkhorn.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.inkhorn.logic.Claim;
import org.inkhorn.render.text.LeadText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.search.plan.Lead;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.state.State;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeadTextTest {
  private static final String THEORY =
      """
      type List(a) = Nil | Cons(head: a, tail: List(a)).
      type Pair = Pair(fst: Int, snd: Int).
      def app(List(a), List(a)): List(a) | app([], ys) = ys | app(x :: xs, ys) = x :: app(xs, ys).
      def rev(List(a)): List(a) | rev([]) = [] | rev(x :: xs) = app(rev(xs), [x]).
      def first(List(Int)): Int | first(x :: xs) = x.
      def next(Pair): Pair | next(Pair(a, b)) = Pair(b, a + b).
      inductive Twice(List(Int), List(Int))
        | nil: Twice([], [])
        | cons: Twice(x :: xs, x :: x :: ys) :- Twice(xs, ys).
      theorem back: rev(rev(xs)) = xs.
      """;

  private static State state = State.EMPTY;

  @BeforeAll
  static void declare() {
    try (Engine engine = new Engine(news -> {})) {
      Session session = new Session(engine);
      for (CommandSplitter all = new CommandSplitter(new Source("", THEORY)); all.hasNext(); ) {
        session.run(all.next());
      }
      state = session.state();
    }
  }

  private static Claim claim(String text) {
    return read("lemma it: " + text + ".");
  }

  private static Claim read(String statement) {
    CommandSplitter commands = new CommandSplitter(new Source("", statement));
    return ((Declaration.Statement) Declaration.read(commands.next(), state.scope()))
        .claims()
        .get(0);
  }

  private static List<LeadText.Shown> shown(Lead... leads) {
    return LeadText.shown(state, new Outcome.NoAnswer("", List.of(leads)));
  }

  private static String text(Lead... leads) {
    return LeadText.of(shown(leads), TextStyle.PLAIN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "app(t7, r3, r1), rev(r1, r2), rev(t7, r4), r3 = [n] ==> r2 = n :: r4 | rev(app(xs, [x])) = x :: rev(xs)",
        "Twice(t, r1), Twice(r1, r2), t = v2 :: v3 ==> r2 != [] | Twice(x :: xs, ys), Twice(ys, zs) ==> zs != []",
        "first(xs4, r1), rev(xs4, r2), first(r2, r3) ==> r1 <= r3 | first(xs) <= first(rev(xs))",
        "next(Pair(1, b), r1), r1 = Pair(n1, n2 - n1) ==> n2 > 0 | snd(next(Pair(1, b))) + fst(next(Pair(1, b))) > 0",
        "first(xs, m), first(ys, n - m) ==> n != 7 | first(xs) + first(ys) != 7",
        "Twice([x], xs), Twice([y - x], ys) ==> y != 7 | Twice([x], xs), Twice([n], ys) ==> x + n != 7",
        "Twice(_1 :: t, r1) ==> r1 != [] | Twice(x :: xs, ys) ==> ys != []",
        "Twice(t, r1) ==> exists r2. Twice(r1, r2) | Twice(xs, ys) ==> exists zs: List(Int). Twice(ys, zs)"
      })
  void aLemmaIsInTermsAndInTheUsersNames(String held, String written) {
    String lemma = shown(new Lead(claim(held), claim(held), 0)).get(0).lemma().orElseThrow();
    assertThat(lemma).isEqualTo("lemma back_aux: " + written + ".");
    assertThat(read(lemma).predicates()).hasSameSizeAs(claim(held).predicates());
  }

  @Test
  void aLemmaStandsBesideItsGoalWithItsTests() {
    Claim stuck = claim("rev(app(rev(xs), [x])) = x :: rev(rev(xs))");
    Claim lemma = claim("rev(app(r1, [x])) = x :: rev(r1)");
    assertThat(text(new Lead(stuck, lemma, 42)))
        .isEqualTo(
            """
            Stuck at:
              rev(app(rev(xs), [x])) = x :: rev(rev(xs))
            This lemma would close it (passed 42 tests):
              lemma back_aux: rev(app(ys, [x])) = x :: rev(ys).""");
    assertThat(text(new Lead(stuck, lemma, 3))).contains("(not tested)").doesNotContain("passed");
  }

  @Test
  void theTheoremItselfIsNoLead() {
    Claim again = claim("rev(rev(zs)) = zs");
    assertThat(shown(new Lead(again, again, 50))).isEmpty();
  }

  @Test
  void atMostThreeAreShownAndNoneTwiceOrTooLong() {
    Lead huge = new Lead(claim("app(xs, [" + "12345, ".repeat(40) + "0]) != []"));
    Lead[] leads = {huge, ending(1), ending(1), ending(2), ending(3), ending(4)};
    assertThat(shown(leads))
        .map(lead -> lead.goal().orElseThrow())
        .containsExactly("app(xs, [1]) != []", "app(xs, [2]) != []", "app(xs, [3]) != []");
  }

  private static Lead ending(int last) {
    return new Lead(claim("app(xs, [" + last + "]) != []"));
  }
}
