package org.inkhorn.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.search.GivenLemmas.LISTS;

import java.util.Set;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of lemma serves the search. Nothing is known of P, Q and R but what lemmas say. */
class StatedLemmasTest {
  private static final String OPAQUE =
      """
      function f(Int): Int.
      inductive P(Int) | z: P(f(0)) | s: P(f(n)) :- P(n).
      inductive Q(Int) | z: Q(f(1)) | s: Q(f(n)) :- Q(n).
      inductive R(Int, Int) | z: R(n, f(n)) | s: R(n, f(r)) :- R(n, r).
      """;

  private static Set<String> usedBy(Technique technique, String text) {
    GivenLemmas problem = GivenLemmas.of(text);
    return problem.assertProof(problem.attempt(technique));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Rev(Append(xs, ys)) = Append(Rev(ys), Rev(xs))",
        "Append(Rev(ys), Rev(xs)) = Rev(Append(xs, ys))",
        "Append(xs, ys, zs), Rev(xs, a), Rev(ys, b), Append(b, a, c) ==> Rev(zs, c)",
        "Append(xs, ys, zs), Rev(xs, a), Rev(ys, b) ==> exists c. Rev(zs, c), Append(b, a, c)"
      })
  void anEquationServesHoweverItIsWritten(String lemma) {
    String text = LISTS + "lemma l: " + lemma + ".\ntheorem t: Rev(Rev(xs)) = xs.";
    assertThat(usedBy(Technique.DIRECT, text)).containsExactly("l");
  }

  @Test
  void anEquationIsBuiltAroundTheCallsOfTheGoal() {
    String text = "lemma l: Rev(Rev(xs)) = xs.\ntheorem t: Rev(xs) = Rev(ys) ==> xs = ys.";
    assertThat(usedBy(Technique.DIRECT, LISTS + text)).containsExactly("l");
  }

  @Test
  void totalityAndDeterminacyAreNotProvedAgain() {
    GivenLemmas problem =
        GivenLemmas.of(
            LISTS
                + """
                lemma some: exists r. Append(xs, ys, r).
                lemma one: Append(xs, ys, a), Append(xs, ys, b) ==> b = a.
                theorem t: Append(xs, ys, a), Append(ys, zs, b) ==> exists r. Append(xs, b, r).
                """);
    Finding finding = problem.attempt(Technique.DIRECT);
    assertThat(problem.assertProof(finding)).contains("some");
    assertThat(((Finding.Proved) finding).lemmas()).isEmpty();
    String merging =
        """
        lemma one: Append(xs, ys, a), Append(xs, ys, b) ==> b = a.
        theorem t: Append(xs, ys, a), Append(xs, ys, b) ==> Cons(0, a) = Cons(0, b).
        """;
    assertThat(usedBy(Technique.DIRECT, LISTS + merging)).containsExactly("one");
  }

  @Test
  void aFunctionThatTestsCannotRunIsCalledWhereALemmaAllows() {
    String text =
        """
        inductive F(Int, Int) | z: F(100, 0) | s: F(n, r + 1) :- n > 100, F(n - 1, r).
        lemma one: F(n, a), F(n, b) ==> a = b.
        lemma some: n >= 100 ==> exists r. F(n, r).
        lemma below: P(n) ==> f(n) <= F(n).
        lemma above: Q(n) ==> F(n) <= 0.
        theorem t: P(n), Q(n), n >= 100 ==> f(n) <= 0.
        """;
    assertThat(usedBy(Technique.DIRECT, OPAQUE + text)).contains("some", "below", "above");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        lemma a: P(x), y = x + 2 ==> Q(y).
        lemma b: Q(x), x > 5 ==> exists y. R(x, y), y + y = x.
        lemma c: R(x, y) ==> R(y, x).
        lemma d: R(x, y) ==> R(x + 1, 0).
        lemma e: R(1001, 0) ==> false.
        theorem t: P(1998) ==> false.
        """,
        """
        lemma positive: P(x), x > 0 ==> Q(x).
        lemma other: P(x), x <= 0 ==> Q(-x).
        lemma small: Q(x) ==> x < 10.
        theorem t: P(x) ==> x < 10 && x > -10.
        """,
        """
        lemma fact: R(x, x).
        lemma small: Q(x), R(x, x) ==> x < 10.
        theorem t: Q(x) ==> x < 11.
        """,
        """
        inductive Sum(Int, Int) | z: Sum(0, 0) | s: Sum(n + 1, s + f(n)) :- Sum(n, s).
        lemma positive: f(x) > 0.
        theorem t: Sum(n, s) ==> s >= n.
        """
      })
  void inductionUsesEveryOneOfTheseLemmas(String text) {
    assertThat(usedBy(Technique.DIRECT, OPAQUE + text))
        .hasSameSizeAs(GivenLemmas.of(OPAQUE + text).given());
  }

  @Test
  void anInvariantRestsOnTheLemmasThatItNeeds() {
    String text =
        """
        inductive Loop(Int, Int)
          | z: Loop(0, 0)
          | s: Loop(i + 1, t + b - a) :- Loop(i, t), R(i, a), R(i + 1, b).
        lemma idle: R(n, r) ==> r != 7.
        lemma rising: R(m, a), R(n, b), m < n ==> a <= b.
        theorem t: Loop(i, t) ==> t != -7.
        """;
    assertThat(usedBy(Technique.INVARIANTS, OPAQUE + text)).containsExactly("rising");
  }

  @ParameterizedTest
  @EnumSource(names = {"SPACER", "INVARIANTS"})
  void theClausesAreStrengthenedByLemmas(Technique technique) {
    // The lemma is false, so no technique could have found it.
    String text =
        """
        inductive Any(Int) | z: Any(n) | s: Any(n) :- Any(n).
        inductive Loop(Int) | z: Loop(0) | s: Loop(t + n) :- Loop(t), Any(n).
        lemma positive: Any(n) ==> n > 0.
        theorem t: Loop(t) ==> t >= 0.
        """;
    assertThat(usedBy(technique, text)).containsExactly("positive");
  }
}
