package org.inkhorn.search.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.testing.resolution.Decision;
import org.inkhorn.search.testing.resolution.FlatClause;
import org.inkhorn.search.testing.resolution.RandomDerivation;
import org.inkhorn.search.testing.resolution.TabledSearch;
import org.jspecify.annotations.Nullable;

/**
 * Tests any claim, in the manner of QuickChick's derived generators and checkers (Lampropoulos and
 * others). Instances of the premises come from their own clauses, by {@link RandomDerivation}, and
 * {@link TabledSearch} decides the conclusion at each. Instances and derived facts are kept for
 * later claims. The work is bounded by fuel, and the same claims in the same order get the same
 * verdicts in every run.
 */
public final class ConjectureTester {
  /** So many instances must bear a claim out before it has passed, unless it has no others. */
  public static final int ENOUGH = 10;

  // The limits of a test at effort 1.
  private static final int INSTANCES = 100;
  private static final int ATTEMPTS = 180;
  private static final int FUEL = 12_000;
  private static final int DECISION_FUEL = 1500;
  private static final int SHRINKING_FUEL = 2000;

  private static final int LEMMA_ATTEMPTS = 60;
  private static final int MOST_SERIES = 500;
  private static final int MOST_SHARED_EFFORT = 8;
  private static final int MOST_EFFORT = 10_000;

  private final Budget budget;
  private final TestModels models;
  private final Map<List<Object>, InstanceSeries> series = new HashMap<>();

  private final List<Claim> lemmas;
  private final Map<Integer, Boolean> obedient = new HashMap<>();

  public ConjectureTester(Job job) {
    lemmas = job.task().lemmas();
    budget = job.budget();
    models = new TestModels(job);
  }

  /** A short series of small tests. */
  public TestVerdict test(Claim claim) {
    return test(claim, 1);
  }

  /**
   * With {@code effort} times as many tests, which go on to larger values. Above 1, more care goes
   * into a counterexample: it is shrunk further, and rests on an interpretation only if no other is
   * found.
   */
  public TestVerdict test(Claim claim, int effort) {
    TestVerdict best = new TestVerdict.Untested(0, 0);
    for (Property property : Property.of(claim)) {
      TestVerdict verdict = new Run(claim, property, Math.min(effort, MOST_EFFORT)).verdict();
      if (!(verdict instanceof TestVerdict.Untested)) {
        return verdict;
      }
      best = verdict.instances() >= best.instances() ? verdict : best;
    }
    return best;
  }

  /**
   * Whether the head holds at values of its free variables. What the logic leaves open has one
   * fixed interpretation here.
   */
  public Decision decide(Head head, Map<Var, Term> values) {
    budget.check();
    List<Var> variables = List.copyOf(head.variables());
    return models
        .search(0)
        .decide(
            FlatClause.query(variables, head.atoms(), head.constraint()),
            variables.stream().map(free -> Objects.requireNonNull(values.get(free))).toList(),
            8 * DECISION_FUEL);
  }

  private boolean mayBeOpen(Claim claim) {
    return models.program.mayBeOpen(claim.atoms(), claim.constraint())
        || models.program.mayBeOpen(claim.head().atoms(), claim.head().constraint());
  }

  /** An interpretation that breaks an assumption says nothing against a claim. */
  private boolean obeysLemmas(int model) {
    return obedient.computeIfAbsent(
        model,
        unused -> lemmas.stream().filter(this::mayBeOpen).noneMatch(lemma -> breaks(model, lemma)));
  }

  private boolean breaks(int model, Claim lemma) {
    budget.check();
    FailingInstance failing = new FailingInstance(lemma, models, model);
    return IntStream.range(0, LEMMA_ATTEMPTS)
        .anyMatch(seed -> failing.attempt(Map.of(), seed, 1 + seed % 3));
  }

  /** The tests of one reading of a claim. */
  private final class Run {
    private final Claim claim;
    private final Property property;
    private final int effort;
    private final boolean open;
    private final InstanceSeries instances;
    private TestVerdict.@Nullable Falsified falsified;
    private int held;
    private int undecided;
    private long spent;

    Run(Claim claim, Property property, int effort) {
      this.claim = claim;
      this.property = property;
      this.effort = effort;
      open = mayBeOpen(claim);
      if (series.size() > MOST_SERIES) {
        series.clear();
      }
      instances =
          effort > MOST_SHARED_EFFORT
              ? newSeries()
              : series.computeIfAbsent(List.of(property.premisesKey(), open), key -> newSeries());
    }

    private InstanceSeries newSeries() {
      return new InstanceSeries(property.premises(), models, open);
    }

    TestVerdict verdict() {
      for (int number = 0; number < ATTEMPTS * patience() && goesOn(); number++) {
        budget.check();
        InstanceSeries.Attempt attempt = instances.get(number);
        spent += attempt.cost();
        List<Term> values = attempt.values();
        if (values != null) {
          check(attempt, values);
        }
        if (property.negated() && number % 45 == 20 && goesOn()) {
          aimAtFailure(attempt);
        }
      }
      if (falsified != null) {
        return falsified;
      }
      return held >= ENOUGH || isExhaustive()
          ? new TestVerdict.Passed(held, undecided)
          : new TestVerdict.Untested(held, undecided);
    }

    private boolean goesOn() {
      return (falsified == null || (falsified.interpreted() && effort > 1))
          && held < INSTANCES * effort
          && spent < (long) FUEL * patience();
    }

    /** Where instances are hard to come by, the search for enough of them goes on for longer. */
    private int patience() {
      return held > undecided && held < ENOUGH ? 3 * effort : effort;
    }

    private void check(InstanceSeries.Attempt attempt, List<Term> values) {
      Decision decision = decide(attempt.model(), values);
      if (decision == Decision.UNDECIDED) {
        undecided++;
      } else if (bearsOut(decision)) {
        held++;
      } else {
        FailingInstance failing = failure(attempt, values);
        undecided += report(failing) ? 0 : 1;
      }
    }

    private boolean bearsOut(Decision decision) {
      return decision == (property.negated() ? Decision.FAILS : Decision.HOLDS);
    }

    private Decision decide(int model, List<Term> values) {
      TabledSearch search = models.search(model);
      long before = search.spent();
      // Once several searches have got nowhere, the fuel is better spent on many short ones.
      int fuel = DECISION_FUEL * Math.min(effort, 8) / (undecided > 2 * effort ? 6 : 1);
      Decision decision = search.decide(property.conclusion(), values, fuel);
      spent += search.spent() - before;
      return decision;
    }

    /** Derives the premises of a failed test again, this time for their derivation. */
    private FailingInstance failure(InstanceSeries.Attempt attempt, List<Term> values) {
      FailingInstance failing = new FailingInstance(claim, models, attempt.model());
      if (property.atoms().size() == claim.atoms().size()) {
        RandomDerivation again =
            models.derivation(attempt.model(), attempt.number(), attempt.size());
        failing.offer(Objects.requireNonNull(again.derive(instances.premises, Map.of())), again);
        return failing;
      }
      Map<Var, Term> given = new HashMap<>();
      property.variables().forEach(variable -> given.put(variable, values.get(given.size())));
      for (int seed = 0; seed < 16 && !failing.isFound(); seed++) {
        failing.attempt(given, seed, attempt.size() + seed / 2);
      }
      return failing;
    }

    /** Derives the negated conclusion with the premises, for a failure that chance would miss. */
    private void aimAtFailure(InstanceSeries.Attempt attempt) {
      FailingInstance failing = new FailingInstance(claim, models, attempt.model());
      failing.attempt(Map.of(), attempt.number(), attempt.size());
      report(failing);
    }

    /** Whether it is a counterexample. */
    private boolean report(FailingInstance failing) {
      boolean counts =
          failing.isFound() && (!failing.isInterpreted() || obeysLemmas(failing.model));
      if (counts && (falsified == null || !failing.isInterpreted())) {
        failing.shrink(SHRINKING_FUEL * Math.min(effort, 20), budget);
        falsified = failing.verdict();
      }
      spent += failing.spent();
      return counts;
    }

    /** Whether the premises have only a few instances, and each of them bears the claim out. */
    private boolean isExhaustive() {
      if (held == 0 || undecided > 0 || open) {
        return false;
      }
      List<List<Term>> all = models.search(0).all(instances.premises, ENOUGH, DECISION_FUEL);
      if (all == null || !all.stream().allMatch(values -> bearsOut(decide(0, values)))) {
        return false;
      }
      held = Math.max(held, all.size());
      return true;
    }
  }
}
