package org.inkhorn.search.invariant;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Term;
import org.inkhorn.search.certificate.Inlining;
import org.inkhorn.search.certificate.InvariantProof;
import org.inkhorn.search.invariant.InvariantTemplate.Detail;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.search.spacer.SpacerSearch;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Constants;
import org.inkhorn.search.testing.Sampler;
import org.inkhorn.smt.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Infers invariants by guessing and checking. It runs the clauses for samples of each predicate,
 * takes the strongest formula of an {@link InvariantTemplate} that holds of the samples, and has
 * {@link Houdini} weaken it until it is inductive. If that does not imply the goal, it tries a
 * richer template.
 *
 * <p>Samples only save calls to the solver: whatever is established has been checked against every
 * clause.
 */
public final class InvariantSearch {

  private static final int SAMPLES = 90;
  private static final int MOST_THRESHOLDS = 10;

  private final Job job;

  private final Inlining inlining;
  private final ConditionMiner conditions;
  private final Solver solver;
  private final Map<Predicate, List<List<Term>>> samples = new HashMap<>();
  private final NavigableSet<Rational> thresholds = new TreeSet<>(InvariantTemplate.NEAR_ZERO);
  private Map<Predicate, List<Term>> established = Map.of();

  private InvariantSearch(Job job) {
    this.job = job;
    inlining = Inlining.modest(job);
    conditions = new ConditionMiner(job, inlining);
    solver = job.budget().solver(Job.PATIENT);
    Constants.of(job).stream()
        .limit(MOST_THRESHOLDS)
        .map(term -> ((Term.Num) term).value())
        .forEach(value -> thresholds.addAll(List.of(value, value.negate())));
    job.budget().share(TimeShare.SAMPLING, this::sample);
  }

  /**
   * From plain shapes to rich ones. Spacer gets a turn in between, starting from what is
   * established.
   */
  public static @Nullable Finding run(Job job) {
    InvariantSearch search = new InvariantSearch(job);
    List<Supplier<@Nullable Finding>> stages =
        List.of(
            search.stage(TimeShare.PLAIN_INVARIANTS, Detail.PLAIN),
            () -> job.budget().share(TimeShare.POLYNOMIAL_INVARIANTS, search::withPolynomials),
            () -> job.budget().share(TimeShare.SPACER_BETWEEN_GUESSES, search::withSpacer),
            search.stage(TimeShare.GUARDED_INVARIANTS, Detail.GUARDED),
            search.stage(TimeShare.COMPARED_INVARIANTS, Detail.COMPARED),
            () -> SpacerSearch.strengthened(job, search.established));
    return stages.stream().map(Supplier::get).filter(Objects::nonNull).findFirst().orElse(null);
  }

  /** Only the plainer shapes, and no Spacer. */
  public static @Nullable Finding plain(Job job) {
    InvariantSearch search = new InvariantSearch(job);
    Finding found = search.attempt(Detail.PLAIN, Map.of());
    return found != null ? found : search.attempt(Detail.GUARDED, Map.of());
  }

  /** Offers the plainer invariants to another search, unless they prove the goal alone. */
  public static @Nullable Finding supporting(
      Job job, Function<Map<Predicate, List<Term>>, @Nullable Finding> other) {
    InvariantSearch search = new InvariantSearch(job);
    for (Detail detail : List.of(Detail.PLAIN, Detail.GUARDED)) {
      Finding found = search.attempt(detail, Map.of());
      found = found != null ? found : other.apply(search.established);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private Supplier<@Nullable Finding> stage(TimeShare share, Detail detail) {
    return () -> job.budget().share(share, () -> attempt(detail, Map.of()));
  }

  private @Nullable Finding withSpacer() {
    return established.isEmpty() ? null : SpacerSearch.strengthened(job, established);
  }

  private Boolean sample() {
    Sampler sampler = new Sampler(new ClauseRunner(job), job.predicates());
    for (int round = 0; round < 2000 / (4 + job.predicates().size()); round++) {
      sampler.round(2 + round % 9);
    }
    inlining
        .predicates()
        .forEach(predicate -> samples.put(predicate, sampler.samples(predicate, SAMPLES)));
    return true;
  }

  private @Nullable Finding withPolynomials() {
    Map<Predicate, List<Term>> fitted = new HashMap<>();
    samples.forEach(
        (predicate, points) ->
            fitted.put(
                predicate, Polynomials.fit(job.parameters().of(predicate), points, job.budget())));
    if (fitted.values().stream().allMatch(List::isEmpty)) {
      return null;
    }
    Finding finding = attempt(Detail.PLAIN, fitted);
    return finding != null ? finding : attempt(Detail.GUARDED, fitted);
  }

  private @Nullable Finding attempt(Detail detail, Map<Predicate, List<Term>> extra) {
    String shapes = extra.isEmpty() ? detail.name().toLowerCase(Locale.ROOT) : "polynomial";
    job.report("invariants (" + shapes + ")");
    Map<Predicate, InvariantGuess> guesses = new HashMap<>();
    for (Predicate predicate : inlining.predicates()) {
      InvariantTemplate shape =
          new InvariantTemplate(
              job.parameters().of(predicate),
              conditions.of(predicate),
              extra.getOrDefault(predicate, List.of()),
              thresholds,
              detail);
      InvariantGuess guess = new InvariantGuess(job.parameters().of(predicate), shape);
      for (List<Term> sample : samples.getOrDefault(predicate, List.of())) {
        job.budget().check();
        guess.add(sample);
      }
      guesses.put(predicate, guess);
    }
    Houdini fixpoint = new Houdini(job, inlining, solver, guesses);
    Map<Predicate, List<Term>> invariants = fixpoint.solve();
    if (extra.isEmpty() && detail != Detail.COMPARED) {
      established = invariants;
    }
    return fixpoint.suffices()
        ? InvariantProof.conclude(
            job, invariants, extra.isEmpty() ? "invariants" : "polynomial invariants")
        : null;
  }
}
