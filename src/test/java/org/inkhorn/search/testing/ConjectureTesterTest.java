package org.inkhorn.search.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.testing.resolution.Decision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConjectureTesterTest {
  private static final String THEORY =
      """
      type List = Nil | Cons(head: Int, tail: List).
      type Exp = Lit(Int) | Flag(Bool) | Neg(Exp) | Pick(Exp, Exp, Exp).
      type Ty = Number | Truth.
      type Com = Set(Int, Int) | Then(Com, Com) | Until(Int, Com).
      type Place.
      function road(Place, Place): Bool.
      function link(Int, Int): Bool.

      inductive Typed(Exp, Ty)
        | Typed(Lit(n), Number)
        | Typed(Flag(b), Truth)
        | Typed(Neg(e), Number) :- Typed(e, Number)
        | Typed(Pick(c, a, b), t) :- Typed(c, Truth), Typed(a, t), Typed(b, t).
      inductive Step(Exp, Exp)
        | Step(Neg(Lit(n)), Lit(0 - n))
        | Step(Neg(e), Neg(f)) :- Step(e, f)
        | Step(Pick(Flag(true), a, b), a)
        | Step(Pick(Flag(false), a, b), b)
        | Step(Pick(c, a, b), Pick(d, a, b)) :- Step(c, d).
      inductive Done(Exp) | Done(Lit(n)) | Done(Flag(b)).
      inductive Other(Ty, Ty) | Other(Number, Truth) | Other(Truth, Number).

      inductive Rising(List)
        | Rising(Nil)
        | Rising(Cons(x, Nil))
        | Rising(Cons(x, Cons(y, ys))) :- x < y, Rising(Cons(y, ys)).
      inductive Join(List, List, List)
        | Join(Nil, ys, ys)
        | Join(Cons(x, xs), ys, Cons(x, zs)) :- Join(xs, ys, zs).
      inductive Shuffled(List, List)
        | Shuffled(xs, xs)
        | Shuffled(Cons(x, xs), Cons(x, ys)) :- Shuffled(xs, ys)
        | Shuffled(Cons(x, Cons(y, xs)), Cons(y, Cons(x, xs)))
        | Shuffled(xs, zs) :- Shuffled(xs, ys), Shuffled(ys, zs).

      inductive Run(Com, Array(Int, Int), Array(Int, Int))
        | Run(Set(x, n), s, s[x := n])
        | Run(Then(c, d), s, u) :- Run(c, s, t), Run(d, t, u)
        | Run(Until(x, c), s, s) :- s[x] = 0
        | Run(Until(x, c), s, u) :- s[x] != 0, Run(c, s, t), Run(Until(x, c), t, u).

      inductive Triple(Int) | Triple(0) | Triple(n + 3) :- Triple(n).
      inductive Fib(Int, Int)
        | Fib(0, 0)
        | Fib(1, 1)
        | Fib(n, a + b) :- n > 1, Fib(n - 1, a), Fib(n - 2, b).
      inductive Endless(List) | Endless(xs) :- Endless(Cons(0, xs)).
      inductive Doubled(Int, Exp)
        | Doubled(0, Lit(0))
        | Doubled(n, Pick(Flag(true), e, e)) :- n > 0, Doubled(n - 1, e).
      inductive Tower(Int, Int) | Tower(0, 2) | Tower(n + 1, x * x) :- Tower(n, x), n >= 0.
      inductive Square(Int) | Square(n) :- n = k * k.

      inductive Trip(Place, Place) | Trip(x, x) | Trip(x, z) :- Trip(x, y), road(y, z).
      inductive Chain(Int, Int) | Chain(x, x) | Chain(x, z) :- link(x, y), Chain(y, z).
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Step(e, f), Typed(f, t) ==> Typed(e, t)",
        "Done(e) || (exists f. Step(e, f))",
        "Typed(e, t) ==> !Step(e, f)",
        "Rising(xs), Rising(ys) ==> Rising(Join(xs, ys))",
        "Join(xs, ys) = Join(ys, xs)",
        "Shuffled(Cons(x, xs), Cons(y, ys)) ==> Shuffled(xs, ys)",
        "Run(Then(c, d), s, t) ==> Run(Then(d, c), s, t)",
        "Run(Until(x, c), s, t) ==> s = t",
        "exists t. Run(c, s, t)",
        "Triple(n) ==> Triple(n + 1)",
        "Triple(n), n > 0 ==> exists k. Triple(k), 0 < k, k < n",
        "Fib(n) < 50",
        "Chain(x, y) ==> false"
      })
  void falsifiesWithPremisesThatTheKernelAccepts(String statement) {
    Claim claim = claim(statement);
    TestVerdict.Falsified found = falsified(claim);
    assertThat(found.interpreted()).isFalse();
    Refutation.Builder builder = new Refutation.Builder();
    found.uses().forEach(use -> builder.derive(use.predicate(), use.label(), use.values()));
    Claim premises = new Claim("premises", claim.atoms(), claim.constraint(), Head.BOTTOM);
    Map<String, Term> values = new HashMap<>();
    premises.variables().forEach(free -> values.put(free.name(), found.values().get(free.name())));
    assertThat(builder.refute(premises, values).claim()).isEqualTo(premises);
  }

  @Test
  void shrinksInputsAndResultsTogether() {
    Map<String, Term> values = falsified(claim("Join(xs, ys, zs) ==> Join(ys, xs, zs)")).values();
    assertThat(List.of(values.get("xs").toString(), values.get("ys").toString()))
        .containsExactlyInAnyOrder("Cons[0, Nil]", "Cons[1, Nil]");
    assertThat(falsified(claim("Triple(n) ==> n < 20")).values())
        .containsEntry("n", Terms.integer(21));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Typed(e, t), Step(e, f) ==> Typed(f, t)",
        "Typed(e, t) ==> Done(e) || (exists f. Step(e, f))",
        "Done(e) ==> !Step(e, f)",
        "Rising(Join(xs, ys)) ==> Rising(ys)",
        "Shuffled(xs, ys) ==> Shuffled(ys, xs)",
        "Run(Until(x, c), s, t) ==> t[x] = 0",
        "Triple(m), Triple(n) ==> Triple(m + n)",
        "Trip(x, y), Trip(y, z) ==> Trip(x, z)",
        "Chain(x, y), link(y, z) ==> Chain(x, z)"
      })
  void passesATrueClaimOnEnoughInstances(String statement) {
    TestVerdict verdict = test(claim(statement), 1);
    assertThat(verdict).isInstanceOf(TestVerdict.Passed.class);
    assertThat(verdict.instances()).isGreaterThanOrEqualTo(ConjectureTester.ENOUGH);
  }

  @Test
  void passesOnFewInstancesOnlyIfThereAreNoOthers() {
    assertThat(test(claim("Other(s, t) ==> Other(t, s)"), 1))
        .isEqualTo(new TestVerdict.Passed(2, 0));
    assertThat(test(claim("n * n = n ==> Triple(3 * n)"), 1))
        .isEqualTo(new TestVerdict.Untested(2, 0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Endless(xs) ==> Rising(xs)",
        "Done(e), Step(e, f) ==> e = f",
        "Triple(n), n < 0 ==> n = 7",
        "Tower(40, x) ==> x > 1",
        "Doubled(45, e) ==> Typed(e, Number)"
      })
  void doesNotPassAClaimWithoutAnInstanceOfItsPremises(String statement) {
    assertThat(test(claim(statement), 1)).isEqualTo(new TestVerdict.Untested(0, 0));
  }

  @Test
  void countsUndecidedInstancesApart() {
    TestVerdict verdict = test(claim("Rising(xs) ==> Endless(xs)"), 1);
    assertThat(verdict).isInstanceOf(TestVerdict.Untested.class);
    assertThat(verdict.instances()).isZero();
    assertThat(verdict.undecided()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "Shuffled(Cons(1, Cons(2, Cons(3, Nil))), Cons(3, Cons(2, Cons(1, Nil)))) # HOLDS",
        "Shuffled(Cons(1, Cons(2, Cons(3, Nil))), Cons(3, Cons(2, Cons(2, Nil)))) # FAILS",
        "Triple(90) # HOLDS",
        "Triple(91) # FAILS",
        "Triple(30000) # UNDECIDED",
        "Fib(30, 832040) # HOLDS",
        "Square(9) # HOLDS",
        "Square(10000) # UNDECIDED",
        "Endless(Nil) # UNDECIDED",
        "exists e. Doubled(45, e) # UNDECIDED",
        "exists xs. Join(xs, xs, Cons(1, Cons(1, Nil))) # HOLDS",
        "exists xs. Join(xs, xs, Cons(1, Cons(2, Nil))) # FAILS",
        "exists xs. Join(Cons(1, Nil), xs, xs) # FAILS"
      })
  void decidesAConclusion(String conclusion, Decision expected) {
    Claim claim = claim(conclusion);
    Decision decision =
        Problems.onJob(claim, job -> new ConjectureTester(job).decide(claim.head(), Map.of()));
    assertThat(decision).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Trip(x, y) ==> Trip(y, x)",
        "Chain(x, y) ==> Chain(y, x)",
        "Chain(x, y) ==> x = y",
        "Triple(n) ==> Triple(n div 0)",
        "Rising(xs), !(xs is Cons) ==> head(xs) = 0"
      })
  void saysWhenAFailureRestsOnAnInterpretation(String statement) {
    assertThat(falsified(claim(statement)).interpreted()).isTrue();
  }

  @Test
  void takesNoCounterexampleFromAnInterpretationThatBreaksAnAssumption() {
    Claim claim = claim("Chain(x, y) ==> x <= y");
    assertThat(test(claim, 1).isFalsified()).isTrue();
    Duration time = Duration.ofHours(1);
    List<Claim> assumed = List.of(claim("link(x, y) ==> x <= y").named("upwards"));
    Task task =
        new Task("goal", Judgment.of(claim), assumed, null, Set.of(), Task.Strategy.FULL, time);
    try (Budget budget = new Budget(time)) {
      Job job = new Job(task, budget, line -> {}, () -> {});
      assertThat(new ConjectureTester(job).test(claim).isFalsified()).isFalse();
    }
  }

  @Test
  void givesTheSameVerdictFromKeptInstances() {
    Claim claim = claim("Rising(xs), Rising(ys) ==> Rising(Join(xs, ys))");
    List<TestVerdict> verdicts = new ArrayList<>(List.of(test(claim, 1)));
    verdicts.addAll(
        Problems.onJob(
            claim,
            job -> {
              ConjectureTester tester = new ConjectureTester(job);
              return List.of(tester.test(claim), tester.test(claim));
            }));
    assertThat(verdicts).containsOnly(verdicts.get(0));
  }

  private static Claim claim(String statement) {
    return Problems.claimIn(THEORY, statement);
  }

  private static TestVerdict test(Claim claim, int effort) {
    return Problems.onJob(claim, job -> new ConjectureTester(job).test(claim, effort));
  }

  private static TestVerdict.Falsified falsified(Claim claim) {
    TestVerdict verdict = test(claim, 4);
    assertThat(verdict).isInstanceOf(TestVerdict.Falsified.class);
    return (TestVerdict.Falsified) verdict;
  }
}
