package org.inkhorn.search.relational;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.plan.Task;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.scope.Scope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each proof that the prover finds is put through the kernel. */
class RuleInductionTest {

  private static final Duration UNLIMITED = Duration.ofDays(365);

  private static final Scope SCOPE =
      read(
          """
          type Nat = Z | S(Nat).
          type Ints = Nil | Cons(Int, Ints).
          type Town.
          function road(Town, Town): Bool.
          inductive Route(Town, Town) | Route(x, x) | Route(x, z) :- road(x, y), Route(y, z).
          inductive Trip(Int, Town, Town)
            | Trip(0, x, x) | Trip(n + 1, x, z) :- road(x, y), Trip(n, y, z).
          inductive Even(Nat) | Even(Z) | Even(S(n)) :- Odd(n) with Odd(Nat) | Odd(S(n)) :- Even(n).
          inductive Triple(Int) | Triple(0) | Triple(n + 3) :- Triple(n).
          def join(Ints, Ints): Ints | join([], ys) = ys | join(x :: xs, ys) = x :: join(xs, ys).
          def put(Int, Ints): Ints
            | put(x, []) = [x]
            | put(x, y :: ys) = if x >= y then x :: y :: ys else y :: put(x, ys).
          def order(Ints): Ints | order([]) = [] | order(x :: xs) = put(x, order(xs)).
          inductive Falls(Ints)
            | Falls([]) | Falls([x]) | Falls(x :: y :: ys) :- x >= y, Falls(y :: ys).
          inductive Has(Ints, Int) | Has(x :: xs, x) | Has(y :: xs, x) :- Has(xs, x).
          inductive Shuffle(Ints, Ints)
            | Shuffle([], [])
            | Shuffle(x :: xs, x :: ys) :- Shuffle(xs, ys)
            | Shuffle(x :: y :: xs, y :: x :: xs)
            | Shuffle(xs, zs) :- Shuffle(xs, ys), Shuffle(ys, zs).
          inductive Nested(Ints)
            | Nested([])
            | Nested(0 :: join(u, [1])) :- Nested(u)
            | Nested(join(u, v)) :- Nested(u), Nested(v).
          type Exp = Lit(Int) | Flag(Bool) | Minus(Exp, Exp) | Choose(Exp, Exp, Exp).
          type Kind = Numeric | Logical.
          inductive Done(Exp) | Done(Lit(n)) | Done(Flag(b)).
          inductive Typed(Exp, Kind)
            | Typed(Lit(n), Numeric)
            | Typed(Flag(b), Logical)
            | Typed(Minus(a, b), Numeric) :- Typed(a, Numeric), Typed(b, Numeric)
            | Typed(Choose(c, a, b), k) :- Typed(c, Logical), Typed(a, k), Typed(b, k).
          inductive Moves(Exp, Exp)
            | Moves(Minus(Lit(m), Lit(n)), Lit(m - n))
            | Moves(Minus(a, b), Minus(c, b)) :- Moves(a, c)
            | Moves(Minus(a, b), Minus(a, c)) :- Done(a), Moves(b, c)
            | Moves(Choose(Flag(true), a, b), a)
            | Moves(Choose(Flag(false), a, b), b)
            | Moves(Choose(c, a, b), Choose(d, a, b)) :- Moves(c, d).
          """);

  private static Scope read(String theory) {
    Scope scope = Scope.EMPTY;
    for (CommandSplitter commands = new CommandSplitter(Sources.of("theory.ih", theory));
        commands.hasNext(); ) {
      Declaration read = Declaration.read(commands.next(), scope);
      scope =
          read instanceof Declaration.Functions functions
              ? functions.scope()
              : ((Declaration.Definition) read).scope();
    }
    return scope;
  }

  private static Claim claim(String name, String text) {
    CommandSplitter commands =
        new CommandSplitter(Sources.of("claim.ih", "lemma " + name + ": " + text + "."));
    return ((Declaration.Statement) Declaration.read(commands.next(), SCOPE)).claims().get(0);
  }

  private static <T> T onJob(Judgment goal, BiFunction<Job, RuleInduction, T> work) {
    Task task = new Task("goal", goal, List.of(), null, Set.of(), Task.Strategy.FULL, UNLIMITED);
    try (Budget budget = new Budget(UNLIMITED)) {
      Job job = new Job(task, budget, line -> {}, () -> {});
      return work.apply(job, new RuleInduction(job));
    }
  }

  private static Plan plan(RuleInduction prover, Claim claim) {
    Plan plan = prover.prove(Judgment.of(claim), Effort.FULL).plan();
    assertThat(plan).as(claim.name()).isNotNull();
    return plan;
  }

  /** Proves the lemmas in turn, and then the statement. */
  private static Finding.Proved assertProves(String statement, String... lemmas) {
    Claim goal = claim("goal", statement);
    return Problems.assertProof(
        goal,
        onJob(
            Judgment.of(goal),
            (job, prover) -> {
              for (int i = 0; i < lemmas.length; i++) {
                Claim lemma = claim("given" + i, lemmas[i]);
                prover.learn(lemma, plan(prover, lemma));
              }
              return job.provedAfterTrimming(plan(prover, goal), RuleInduction.NAME);
            }));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Route(x, y), Route(y, z) ==> Route(x, z)",
        "Route(x, y) ==> exists n. Trip(n, x, y) && n >= 0",
        "Trip(m, x, y), Trip(n, y, z) ==> Trip(m + n, x, z)",
        "Route(x, z) ==> x = z || (exists y. Route(x, y) && road(y, z))",
        "Shuffle(xs, xs)",
        "Shuffle(xs, ys), Has(xs, x) ==> Has(ys, x)",
        "Falls(xs) ==> Falls(put(x, xs))",
        "Has(put(y, xs), x) ==> x = y || Has(xs, x)",
        "Has(xs, x) ==> exists us, vs. xs = join(us, x :: vs)",
        "Even(n) || Odd(n)",
        "Even(n) ==> !Odd(n)",
        "Triple(30)",
        "Triple(n) ==> exists k. n = 3 * k",
        "Typed(e, k) ==> Done(e) || (exists f. Moves(e, f))",
        "Typed(e, k), Moves(e, f) ==> Typed(f, k)",
        "Moves(e, f), Moves(e, g) ==> f = g"
      })
  void needsNoLemma(String statement) {
    assertProves(statement);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Falls(order(xs)); Falls(xs) ==> Falls(put(x, xs))",
        "Has(order(xs), x) ==> Has(xs, x); Has(put(y, xs), x) ==> x = y || Has(xs, x)",
        "Nested(u), Nested(v) ==> Nested(0 :: join(u, 1 :: v));"
            + "join(join(xs, ys), zs) = join(xs, join(ys, zs))"
      })
  void usesALemma(String statement, String lemma) {
    assertThat(Library.applied(assertProves(statement, lemma).steps())).contains("given0");
  }

  @Test
  void findsTheMiddleOfATransitiveStep() {
    assertProves("Shuffle(xs, order(xs))", "Shuffle(xs, xs)", "Shuffle(x :: xs, put(x, xs))");
  }

  @Test
  void aProofIsAsShortAsOneByHand() {
    assertThat(assertProves("Route(x, y), Route(y, z) ==> Route(x, z)").steps()).hasSize(6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Route(x, y) ==> Route(y, x)",
        "Falls(xs), Falls(ys) ==> Falls(join(xs, ys))",
        "Moves(e, f), Typed(f, k) ==> Typed(e, k)",
        "Triple(31)"
      })
  void aFalseClaimEndsWithStuckGoals(String statement) {
    Judgment goal = Judgment.of(claim("goal", statement));
    List<StuckGoal> stuck = onJob(goal, (job, prover) -> prover.prove(goal, Effort.QUICK).stuck());
    assertThat(stuck).isNotEmpty();
  }

  @Test
  void aStuckGoalHasItsHypothesisApplied() {
    Judgment goal = Judgment.of(claim("goal", "Falls(order(xs))"));
    Claim stuck =
        onJob(goal, (job, prover) -> prover.prove(goal, Effort.QUICK).stuck()).get(0).claim();
    assertThat(stuck.atoms())
        .extracting(atom -> atom.predicate().name())
        .containsExactlyInAnyOrder("order", "put", "Falls");
  }

  @Test
  void anInductionThatTheUserBeganIsCarriedOn() {
    Claim claim = claim("goal", "Route(x, y), Route(y, z) ==> Route(x, z)");
    Proof begun = Proof.of(List.of(claim)).step(new Step.Induct("a1"), Map.of(), Plan.ON_TRUST);
    Judgment goal = begun.open().get(0).judgment();
    Finding.Proved found =
        onJob(
            goal,
            (job, prover) ->
                job.proved(
                    Objects.requireNonNull(prover.prove(goal, Effort.QUICK).plan()),
                    RuleInduction.NAME));
    assertThat(Problems.check(begun, found, new HashMap<>()).claim()).isEqualTo(claim);
  }
}
