package org.inkhorn.search.discovery;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.inkhorn.logic.Predicate;
import org.inkhorn.search.induction.Conjecture;
import org.inkhorn.search.induction.InductionProver;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.search.testing.Mode;
import org.inkhorn.search.testing.Sampler;
import org.jspecify.annotations.Nullable;

/**
 * Decides what the induction prover tries next. Generalising works from the goal down: it tries the
 * goal with lemmas nested ever deeper. Exploring works from the theory up, as HipSpec does
 * (Claessen, Johansson, Rosén and Smallbone): it proves the equations that {@link TheoryExplorer}
 * conjectures, the smallest first, and tries the goal again as they come.
 *
 * <p>A conjecture is used only once it is proved. Lemmas are kept when a stage runs out of time, so
 * each stage starts from all that the earlier ones learnt.
 */
public final class LemmaDiscovery {
  private static final int SMALL_TERM = 3;
  private static final int THOROUGH_TERM = 5;
  private static final int LARGEST_TERM = 7;
  private static final int MOST_FUNCTIONS = 9;
  private static final int WIDEST_FUNCTION = 5;

  private final Job job;
  private final Duration halfTime;
  private final InductionProver prover;
  private final Sampler sampler;
  private @Nullable Plan plan;

  private LemmaDiscovery(Job job) {
    this(job, new InductionProver(job));
  }

  private LemmaDiscovery(Job job, InductionProver prover) {
    this.job = job;
    halfTime = job.budget().left().dividedBy(2);
    this.prover = prover;
    sampler = new Sampler(prover.runner(), job.predicates());
  }

  /** One induction, with no lemma but that functions are functions. */
  public static Finding direct(Job job) {
    InductionProver prover = new InductionProver(job);
    try {
      Plan plan = prover.proveGoal(0);
      return plan == null ? prover.report() : job.provedAfterTrimming(plan, "induction");
    } catch (Budget.Spent outOfTime) {
      return prover.report();
    }
  }

  public static Finding generalising(Job job) {
    return new LemmaDiscovery(job).run(LemmaDiscovery::deepen, "generalisation");
  }

  public static Finding exploring(Job job) {
    return new LemmaDiscovery(job).run(LemmaDiscovery::explore, "theory exploration");
  }

  /**
   * For another prover: the equations between terms up to that size that the given prover can
   * prove. It learns them.
   */
  public static void learnEquations(Job job, InductionProver prover, int largestTerm) {
    LemmaDiscovery discovery = new LemmaDiscovery(job, prover);
    TheoryExplorer explorer = new TheoryExplorer(job, prover.runner(), discovery.functions());
    for (int size = 1; size <= largestTerm; size++) {
      discovery.proveAll(new ArrayList<>(explorer.next()), 1);
    }
  }

  private Finding run(Consumer<LemmaDiscovery> schedule, String technique) {
    try {
      succeeds(TimeShare.MEANINGS, () -> ClosedForms.prove(job, prover, sampler));
      int before = prover.lemmaCount();
      if (attempt(0, TimeShare.GOAL_AT_FIRST) && prover.lemmaCount() <= before + 2) {
        return job.provedAfterTrimming(Objects.requireNonNull(plan), "induction");
      }
      if (plan == null) {
        schedule.accept(this);
      }
    } catch (Budget.Spent outOfTime) {
      return prover.report();
    }
    return plan == null ? prover.report() : job.provedAfterTrimming(plan, technique);
  }

  private void deepen() {
    if (attempt(1, TimeShare.GOAL_AT_DEPTH_1)
        || (learnMeasures() && attempt(1, TimeShare.GOAL_AT_DEPTH_1))
        || (learnSmallEquations() && attempt(1, TimeShare.GOAL_AT_DEPTH_1))
        || attempt(2, TimeShare.GOAL_AT_DEPTH_2)
        || attempt(3, TimeShare.GOAL_AT_DEPTH_3)) {
      return;
    }
    for (int depth = 2; depth <= 4 && plan == null; depth++) {
      prover.tryHarder();
      attempt(depth, TimeShare.GOAL_TRYING_HARDER);
    }
  }

  private void explore() {
    if (learnMeasures() && attempt(0, TimeShare.GOAL_WITH_NEW_LEMMAS)) {
      return;
    }
    TheoryExplorer explorer = new TheoryExplorer(job, prover.runner(), functions());
    List<Conjecture> open = new ArrayList<>();
    for (int size = 1; size <= LARGEST_TERM; size++) {
      int before = prover.lemmaCount();
      job.report("exploring terms of size " + size);
      open.addAll(
          Objects.requireNonNullElse(
              job.budget().share(TimeShare.TERMS_OF_ONE_SIZE, explorer::next), List.of()));
      boolean thorough = size >= THOROUGH_TERM;
      succeeds(TimeShare.CONJECTURES_OF_ONE_SIZE, () -> proveUpwards(open, thorough));
      if (prover.lemmaCount() > before && attempt(0, TimeShare.GOAL_WITH_NEW_LEMMAS)) {
        return;
      }
      if (thorough && attempt(1, TimeShare.GOAL_AT_DEPTH_1)) {
        return;
      }
    }
    if (!succeeds(TimeShare.CONJECTURES_LEFT_OVER, () -> proveAll(open, 1))
        || !attempt(0, TimeShare.GOAL_AFTER_EXPLORING)) {
      deepen();
    }
  }

  private boolean learnSmallEquations() {
    return succeeds(
        TimeShare.SMALL_EQUATIONS,
        () -> {
          TheoryExplorer explorer = new TheoryExplorer(job, prover.runner(), functions());
          List<Conjecture> open = new ArrayList<>();
          IntStream.range(0, SMALL_TERM).forEach(size -> open.addAll(explorer.next()));
          return proveAll(open, 1);
        });
  }

  /** Whether the work returns true within that share of the time left. */
  private boolean succeeds(TimeShare share, BooleanSupplier work) {
    return Boolean.TRUE.equals(job.budget().share(share, work::getAsBoolean));
  }

  /** Tries the goal, with lemmas nested that deep, for that share of the time left. */
  private boolean attempt(int depth, TimeShare share) {
    plan = job.budget().share(share, () -> prover.proveGoal(depth));
    if (plan == null && job.budget().left().compareTo(halfTime) < 0) {
      // A failure is likely by now, and a busy machine cannot test the leads in the last moment.
      prover.leads();
    }
    return plan != null;
  }

  private boolean learnMeasures() {
    return succeeds(
        TimeShare.MEASURES,
        () -> {
          for (int round = 0; round < 120; round++) {
            sampler.round(2 + round % 3);
          }
          return proveAll(MeasureLaws.conjectures(job, prover.runner(), sampler), 1);
        });
  }

  /** Finishes with a function before the functions that are built on it. */
  private boolean proveUpwards(List<Conjecture> open, boolean withLemmas) {
    List<Predicate> order = job.predicates();
    Map<Integer, List<Conjecture>> layers = new TreeMap<>();
    for (Conjecture conjecture : open) {
      int latest =
          conjecture.atoms().stream().mapToInt(a -> order.indexOf(a.predicate())).max().orElse(0);
      layers.computeIfAbsent(latest, unused -> new ArrayList<>()).add(conjecture);
    }
    for (List<Conjecture> layer : layers.values()) {
      List<Conjecture> left = new ArrayList<>(layer);
      succeeds(
          TimeShare.CONJECTURES_OF_ONE_FUNCTION,
          () -> {
            // A lemma often needs one that comes after it.
            if (proveAll(left, 0)) {
              proveAll(left, 0);
            }
            return withLemmas && proveAll(left, 1);
          });
      open.removeIf(conjecture -> layer.contains(conjecture) && !left.contains(conjecture));
    }
    return true;
  }

  /** Takes out of the list what it proves. Returns whether it learnt anything. */
  private boolean proveAll(List<Conjecture> open, int depth) {
    int before = prover.lemmaCount();
    // Not removeIf, which would forget what is proved when the time runs out.
    for (Iterator<Conjecture> each = open.iterator(); each.hasNext(); ) {
      Conjecture conjecture = each.next();
      if (succeeds(
          TimeShare.ONE_CONJECTURE,
          () -> prover.isEvident(conjecture) || prover.prove(conjecture, depth, false))) {
        each.remove();
      }
    }
    return prover.lemmaCount() > before;
  }

  /** The first few recursive, total functions with one result that no lemma has explained away. */
  private List<Predicate> functions() {
    return job.predicates().stream()
        .filter(
            predicate -> {
              Mode mode = prover.runner().mode(predicate);
              return mode != null
                  && mode.total()
                  && mode.endOfOutputs() == mode.firstOutput() + 1
                  && predicate.arity() <= WIDEST_FUNCTION
                  && job.isRecursive(predicate)
                  && !prover.isDefined(predicate);
            })
        .limit(MOST_FUNCTIONS)
        .toList();
  }
}
