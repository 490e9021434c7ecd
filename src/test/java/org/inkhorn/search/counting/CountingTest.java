package org.inkhorn.search.counting;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CountingTest {
  private static final String THEORY =
      """
      type List = Nil | Cons(Int, List).
      type Nat = Z | S(Nat).
      type Bin = Odd(Bin) | One | Even(Bin).
      inductive Count(Int, List, Nat)
        | nil: Count(x, Nil, Z)
        | hit: Count(x, Cons(x, ys), S(Count(x, ys)))
        | miss: Count(x, Cons(y, ys), Count(x, ys)) :- x != y.
      inductive Append(List, List, List)
        | nil: Append(Nil, ys, ys)
        | cons: Append(Cons(x, xs), ys, Cons(x, Append(xs, ys))).
      inductive Low(Int, List, List)
        | nil: Low(p, Nil, Nil)
        | keep: Low(p, Cons(x, xs), Cons(x, Low(p, xs))) :- x < p
        | skip: Low(p, Cons(x, xs), Low(p, xs)) :- x >= p.
      inductive High(Int, List, List)
        | nil: High(p, Nil, Nil)
        | keep: High(p, Cons(x, xs), Cons(x, High(p, xs))) :- x >= p
        | skip: High(p, Cons(x, xs), High(p, xs)) :- x < p.
      inductive Quick(List, List)
        | nil: Quick(Nil, Nil)
        | cons: Quick(Cons(p, xs), Append(Quick(Low(p, xs)), Cons(p, Quick(High(p, xs))))).
      inductive Has(Int, List, Bool)
        | nil: Has(x, Nil, false)
        | hit: Has(x, Cons(x, ys), true)
        | miss: Has(x, Cons(y, ys), b) :- x != y, Has(x, ys, b).
      inductive Remove(Int, List, List)
        | nil: Remove(x, Nil, Nil)
        | hit: Remove(x, Cons(x, ys), ys)
        | miss: Remove(x, Cons(y, ys), Cons(y, Remove(x, ys))) :- x != y.
      inductive Same(List, List, Bool)
        | nil: Same(Nil, Nil, true)
        | longer: Same(Nil, Cons(y, ys), false)
        | lacks: Same(Cons(x, xs), ys, false) :- Has(x, ys, false)
        | both: Same(Cons(x, xs), ys, b) :- Has(x, ys, true), Same(xs, Remove(x, ys), b).
      inductive Evens(List, List)
        | nil: Evens(Nil, Nil)
        | cons: Evens(Cons(x, xs), Cons(x, Odds(xs)))
      with Odds(List, List)
        | nil: Odds(Nil, Nil)
        | cons: Odds(Cons(x, xs), Evens(xs)).
      inductive Weave(List, List, List)
        | nil: Weave(Nil, ys, Nil)
        | last: Weave(Cons(x, xs), Nil, Cons(x, xs))
        | both: Weave(Cons(x, xs), Cons(y, ys), Cons(y, Cons(x, Weave(xs, ys)))).
      inductive Lossy(List, List)
        | nil: Lossy(Nil, Nil)
        | keep: Lossy(Cons(x, xs), Cons(x, Lossy(xs))) :- x * 7 != 8638
        | lose: Lossy(Cons(x, xs), Lossy(xs)) :- x * 7 = 8638.
      inductive Plus(Nat, Nat, Nat) | z: Plus(Z, n, n) | s: Plus(S(m), n, Plus(m, S(n))).
      inductive Times(Nat, Nat, Nat) | z: Times(Z, n, Z) | s: Times(S(m), n, Plus(n, Times(n, m))).
      inductive Next(Bin, Bin)
        | one: Next(One, Even(One))
        | even: Next(Even(b), Odd(b))
        | odd: Next(Odd(b), Even(Next(b))).
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Count(x, Quick(xs), m), Count(x, xs, n) ==> m = n",
        "Count(x, Weave(Evens(xs), Odds(xs)), m), Count(x, xs, n) ==> m = n",
        "Same(Quick(xs), xs, b) ==> b",
        "Same(xs, ys, true), Same(ys, xs, b) ==> b",
        "Times(Times(a, b), c, m), Times(a, Times(c, b), n) ==> m = n",
        "Next(a, c), Next(b, c) ==> a = b"
      })
  void provesFromALawForEachFunction(String statement) {
    Claim claim = Problems.claimIn(THEORY, statement);
    Problems.assertProof(claim, Problems.attempt(Technique.COUNTING, claim));
  }

  /** The law of {@code Lossy} passes the tests, and only its proof fails. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Count(x, Lossy(xs), m), Count(x, xs, n) ==> m = n",
        "Count(x, Weave(Odds(xs), Evens(xs)), m), Count(x, xs, n) ==> m = n",
        "Same(Remove(x, xs), xs, b) ==> b",
        "Times(a, a, m), Plus(a, a, n) ==> m = n"
      })
  void leavesAFalseClaimOpen(String statement) {
    assertThat(Problems.attempt(Technique.COUNTING, Problems.claimIn(THEORY, statement)))
        .isInstanceOf(Finding.Unknown.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Append(xs, Nil, ys) ==> xs = ys", "exists n. Count(x, xs, n)"})
  void takesNoTurnAtOtherGoals(String statement) {
    Claim claim = Problems.claimIn(THEORY, statement);
    assertThat(Counting.suits(Problems.task(claim, Duration.ofSeconds(1)))).isFalse();
  }
}
