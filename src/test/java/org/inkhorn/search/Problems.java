package org.inkhorn.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.portfolio.Portfolio;
import org.inkhorn.search.schedule.Technique;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.scope.Scope;
import org.jspecify.annotations.Nullable;

/** Small theories for the tests of the search, and the kernel's verdict on what it finds. */
public final class Problems {
  static final Duration PLENTY = Duration.ofMinutes(2);

  /** So long that no share of it runs out, and the machine's speed plays no part. */
  private static final Duration UNLIMITED = Duration.ofDays(365);

  private static final String THEORY =
      """
      type Nat = Z | S(pred: Nat).
      type List = Nil | Cons(head: Int, tail: List).
      type Cell = Cell(now: Int, later: Int).
      inductive Mult(Int, Int, Int)
        | zero: Mult(x, 0, 0)
        | step: Mult(x, y, x + r) :- Mult(x, y - 1, r), y != 0.
      inductive MultAcc(Int, Int, Int, Int)
        | zero: MultAcc(x, 0, a, a)
        | step: MultAcc(x, y, a, r) :- MultAcc(x, y - 1, a + x, r), y != 0.
      inductive Even(Int) | zero: Even(0) | step: Even(n + 1) :- Odd(n)
      with Odd(Int) | step: Odd(n + 1) :- Even(n).
      inductive Phases(Int, Int, Int)
        | start: Phases(0, n, n) :- n > 0
        | first: Phases(i + 1, j, n) :- Phases(i, j, n), i < n
        | second: Phases(i + 1, j + 1, n) :- Phases(i, j, n), i >= n.
      inductive Drain(Cell)
        | stop: Drain(Cell(x, x))
        | step: Drain(c) :- Drain(Cell(now(c) - 1, later(c))).
      inductive Coin(Int, Int)
        | zero: Coin(0, 0)
        | tails: Coin(n, r) :- Coin(n - 1, r), n > 0
        | heads: Coin(n, r + 1) :- Coin(n - 1, r), n > 40.
      inductive Append(List, List, List)
        | nil: Append(Nil, ys, ys)
        | cons: Append(Cons(x, xs), ys, Cons(x, zs)) :- Append(xs, ys, zs).
      inductive Rev(List, List)
        | nil: Rev(Nil, Nil)
        | cons: Rev(Cons(x, xs), zs) :- Rev(xs, ys), Append(ys, Cons(x, Nil), zs).
      inductive RevOnto(List, List, List)
        | nil: RevOnto(Nil, acc, acc)
        | cons: RevOnto(Cons(x, xs), acc, r) :- RevOnto(xs, Cons(x, acc), r).
      inductive Length(List, Int)
        | nil: Length(Nil, 0)
        | cons: Length(Cons(x, xs), n + 1) :- Length(xs, n).
      inductive Insert(Int, List, List)
        | nil: Insert(x, Nil, Cons(x, Nil))
        | here: Insert(x, Cons(y, ys), Cons(x, Cons(y, ys))) :- x <= y
        | there: Insert(x, Cons(y, ys), Cons(y, zs)) :- Insert(x, ys, zs), x > y.
      inductive Sort(List, List)
        | nil: Sort(Nil, Nil)
        | cons: Sort(Cons(x, xs), zs) :- Sort(xs, ys), Insert(x, ys, zs).
      inductive Sorted(List, Bool)
        | nil: Sorted(Nil, true)
        | one: Sorted(Cons(x, Nil), true)
        | down: Sorted(Cons(x, Cons(y, ys)), false) :- x > y
        | up: Sorted(Cons(x, Cons(y, ys)), b) :- Sorted(Cons(y, ys), b), x <= y.
      inductive Merge(List, List, List)
        | left: Merge(Nil, ys, ys)
        | right: Merge(Cons(x, xs), Nil, Cons(x, xs))
        | le: Merge(Cons(x, xs), Cons(y, ys), Cons(x, zs)) :- Merge(xs, Cons(y, ys), zs), x <= y
        | gt: Merge(Cons(x, xs), Cons(y, ys), Cons(y, zs)) :- Merge(Cons(x, xs), ys, zs), x > y.
      inductive Below(Int, List, List)
        | nil: Below(p, Nil, Nil)
        | keep: Below(p, Cons(x, xs), Cons(x, ys)) :- Below(p, xs, ys), x < p
        | skip: Below(p, Cons(x, xs), ys) :- Below(p, xs, ys), x >= p.
      inductive From(Int, List, List)
        | nil: From(p, Nil, Nil)
        | keep: From(p, Cons(x, xs), Cons(x, ys)) :- From(p, xs, ys), x >= p
        | skip: From(p, Cons(x, xs), ys) :- From(p, xs, ys), x < p.
      inductive Quick(List, List)
        | nil: Quick(Nil, Nil)
        | cons: Quick(Cons(p, xs), Append(Quick(Below(p, xs)), Cons(p, Quick(From(p, xs))))).
      inductive Take(Int, List, List) -- No result for a negative count.
        | nil: Take(n, Nil, Nil)
        | zero: Take(0, xs, Nil)
        | cons: Take(n + 1, Cons(x, xs), Cons(x, ys)) :- Take(n, xs, ys), n >= 0.
      inductive Add(Int, Int, Int) | naturals: Add(m, n, m + n) :- m >= 0, n >= 0.
      inductive Count(List, Int)
        | nil: Count(Nil, 0)
        | cons: Count(Cons(x, xs), Add(Count(xs), 1)).
      inductive AtMost(Nat, Nat, Bool)
        | z: AtMost(Z, y, true)
        | above: AtMost(S(x), Z, false)
        | s: AtMost(S(x), S(y), b) :- AtMost(x, y, b).
      inductive Plus(Nat, Nat, Nat) -- The result comes first.
        | z: Plus(y, Z, y)
        | s: Plus(S(r), S(x), y) :- Plus(r, x, y).
      inductive Differ(Nat, Nat)
        | left: Differ(S(x), Z)
        | right: Differ(Z, S(y))
        | both: Differ(S(x), S(y)) :- Differ(x, y).
      inductive Spin(Int, Int) | again: Spin(n, r) :- Spin(n, r).
      inductive Collatz(Int, Int)
        | one: Collatz(1, 0)
        | even: Collatz(2 * k, r + 1) :- Collatz(k, r), k > 0
        | odd: Collatz(2 * k + 1, r + 1) :- Collatz(6 * k + 4, r), k > 0.
      """;

  private static final Scope SCOPE = scope(THEORY);

  private Problems() {}

  private static Scope scope(String theory) {
    Scope scope = Scope.EMPTY;
    for (CommandSplitter commands = new CommandSplitter(Sources.of("theory.ih", theory));
        commands.hasNext(); ) {
      scope = ((Declaration.Definition) Declaration.read(commands.next(), scope)).scope();
    }
    return scope;
  }

  public static Claim claim(String text) {
    return claim("goal", text);
  }

  /** A claim about these declarations, in place of the usual ones. */
  public static Claim claimIn(String theory, String text) {
    return claim("goal", text, scope(theory));
  }

  /** Several claims about the same predicates. */
  public static List<Claim> claimsIn(String theory, String... texts) {
    Scope scope = scope(theory);
    return Stream.of(texts).map(text -> claim("goal", text, scope)).toList();
  }

  static Claim claim(String name, String text) {
    return claim(name, text, SCOPE);
  }

  private static Claim claim(String name, String text, Scope scope) {
    CommandSplitter commands =
        new CommandSplitter(Sources.of("claim.ih", "theorem " + name + ": " + text + "."));
    return ((Declaration.Statement) Declaration.read(commands.next(), scope)).claims().get(0);
  }

  public static Task task(Claim claim, Duration time) {
    return new Task(
        claim.name(),
        Judgment.of(claim),
        List.of(),
        claim.head().isBottom() ? claim : null,
        Set.of(),
        Task.Strategy.FULL,
        time);
  }

  /** Runs the work on a job for the claim, with no limit on its time. */
  public static <T> T onJob(Claim claim, Function<Job, T> work) {
    return onJob(task(claim, UNLIMITED), () -> false, work);
  }

  private static <T> T onJob(Task task, BooleanSupplier stopped, Function<Job, T> work) {
    try (Budget budget = new Budget(UNLIMITED, stopped)) {
      return work.apply(new Job(task, budget, line -> {}, () -> {}));
    }
  }

  public static Finding attempt(Technique technique, Claim claim) {
    return onJob(claim, job -> Portfolio.attempt(technique, job));
  }

  /** Goes on from the first open goal of a proof. */
  public static Finding attempt(Technique technique, Proof begun) {
    Judgment goal = begun.open().get(0).judgment();
    Task task = new Task("goal", goal, List.of(), null, Set.of(), Task.Strategy.FULL, UNLIMITED);
    return onJob(task, () -> false, job -> Portfolio.attempt(technique, job));
  }

  /** For a search that need not end. It may look at its budget that many times. */
  public static Finding attempt(Technique technique, Claim claim, int fuel) {
    Thread searching = Thread.currentThread();
    AtomicInteger left = new AtomicInteger(fuel);
    return onJob(
        task(claim, UNLIMITED),
        () -> left.addAndGet(Thread.currentThread().equals(searching) ? -1 : 0) < 0,
        job -> Portfolio.attempt(technique, job));
  }

  public static Finding.Proved assertProves(Technique technique, String statement) {
    Claim claim = claim(statement);
    return assertProof(claim, attempt(technique, claim));
  }

  /** Asserts that the kernel accepts the finding as a proof, and that each lemma is used. */
  public static Finding.Proved assertProof(Claim claim, @Nullable Finding finding) {
    assertThat(finding).isInstanceOf(Finding.Proved.class);
    Finding.Proved proved = (Finding.Proved) Objects.requireNonNull(finding);
    assertThat(check(Proof.of(List.of(claim)), proved, new HashMap<>()).claim()).isEqualTo(claim);
    List<Step> steps = new ArrayList<>(proved.steps());
    proved.lemmas().forEach(lemma -> steps.addAll(lemma.steps()));
    List<String> applied = Library.applied(steps);
    assertThat(proved.lemmas())
        .as("only lemmas that are used")
        .allMatch(lemma -> lemma.claims().stream().map(Claim::name).anyMatch(applied::contains));
    return proved;
  }

  /** Asserts that the technique finds a counterexample, and that the kernel accepts it. */
  public static Finding.Refuted assertRefutes(Technique technique, String statement) {
    Claim claim = claim(statement);
    Finding finding = attempt(technique, claim);
    assertThat(finding).isInstanceOf(Finding.Refuted.class);
    assertThat(check(claim, (Finding.Refuted) finding).claim()).isEqualTo(claim);
    return (Finding.Refuted) finding;
  }

  /** The predicate of that name among those that the claim mentions. */
  public static Predicate predicate(Claim claim, String name) {
    return claim.predicates().stream().filter(p -> p.name().equals(name)).findFirst().orElseThrow();
  }

  /** Has the kernel check a proof, and adds its lemmas to the map. */
  public static Theorem check(Proof start, Finding.Proved found, Map<String, Theorem> lemmas) {
    try (Solver solver = new Z3Solver()) {
      for (Finding.Lemma lemma : found.lemmas()) {
        finish(Proof.of(lemma.claims()), lemma.steps(), lemmas, solver)
            .forEach(theorem -> lemmas.put(theorem.claim().name(), theorem));
      }
      return finish(start, found.steps(), lemmas, solver).get(0);
    }
  }

  static Refutation check(Claim claim, Finding.Refuted found) {
    Refutation.Builder builder = new Refutation.Builder();
    found.uses().forEach(use -> builder.derive(use.predicate(), use.label(), use.values()));
    return builder.refute(claim, found.values());
  }

  private static List<Theorem> finish(
      Proof start, List<Step> steps, Map<String, Theorem> lemmas, Solver solver) {
    Proof proof = start;
    for (Step step : steps) {
      proof = proof.step(step, lemmas, solver);
    }
    return proof.qed();
  }
}
