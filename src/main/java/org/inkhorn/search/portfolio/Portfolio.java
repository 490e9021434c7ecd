package org.inkhorn.search.portfolio;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Sort;
import org.inkhorn.search.array.ArrayInvariantSearch;
import org.inkhorn.search.bounded.BoundedModelChecker;
import org.inkhorn.search.bounded.OpenValues;
import org.inkhorn.search.conjecture.ConjectureSearch;
import org.inkhorn.search.counting.Counting;
import org.inkhorn.search.discovery.ArithmeticDiscovery;
import org.inkhorn.search.discovery.LemmaDiscovery;
import org.inkhorn.search.disproof.Disprover;
import org.inkhorn.search.fold.FoldSearch;
import org.inkhorn.search.invariant.InvariantSearch;
import org.inkhorn.search.measure.TotalCorrectness;
import org.inkhorn.search.paper.BreadthFirst;
import org.inkhorn.search.phase.PhaseSearch;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.schedule.Schedule;
import org.inkhorn.search.schedule.Technique;
import org.inkhorn.search.spacer.SpacerSearch;
import org.inkhorn.search.testing.ClaimTester;
import org.inkhorn.search.testing.SmallerCounterexample;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the schedule for a task, and runs one technique at a time.
 *
 * <p>To add a technique, give it a folder beside this one, with a method from a {@link Job} to a
 * {@link Finding}. Name it in {@link Technique}, call it in {@link #run}, and give it a turn in a
 * {@link Schedule}.
 */
public final class Portfolio {
  /** A technique's turn at a task. It ends early when the task's time does. */
  public record Attempt(Technique technique, Duration time) {}

  private Portfolio() {}

  /** The attempts for the task, in lanes that run side by side. */
  public static List<List<Attempt>> lanes(Task task) {
    return withDisproof(schedule(task), task).lanes().stream()
        .map(
            lane ->
                lane.stream()
                    .map(turn -> new Attempt(turn.technique(), turn.time(task.timeout())))
                    .toList())
        .toList();
  }

  /** Runs in the calling process. A counterexample that the kernel would refuse is no answer. */
  public static Finding attempt(Technique technique, Job job) {
    Finding none = Finding.Unknown.because(technique.title() + " found nothing");
    try {
      Finding finding = run(technique, job);
      if (finding instanceof Finding.Refuted refuted) {
        if (!isAccepted(refuted, job.task())) {
          return none;
        }
        Finding.Refuted smaller =
            SmallerCounterexample.than(
                refuted, Objects.requireNonNull(job.task().refutable()), job);
        return smaller.equals(refuted) || isAccepted(smaller, job.task()) ? smaller : refuted;
      }
      return Objects.requireNonNullElse(finding, none);
    } catch (Budget.Spent | StackOverflowError stopped) {
      return none;
    }
  }

  private static @Nullable Finding run(Technique technique, Job job) {
    return switch (technique) {
      case PAPER -> BreadthFirst.run(job);
      case DIRECT -> LemmaDiscovery.direct(job);
      case GENERALISING -> LemmaDiscovery.generalising(job);
      case EXPLORING -> LemmaDiscovery.exploring(job);
      case ARITHMETIC -> ArithmeticDiscovery.run(job);
      case COUNTING -> Counting.run(job);
      case MEASURE -> TotalCorrectness.run(job);
      case CONJECTURING -> ConjectureSearch.run(job);
      case CONJECTURING_ON_RELATIONS -> ConjectureSearch.onRelations(job);
      case TESTING -> ClaimTester.refute(job);
      case BOUNDED -> BoundedModelChecker.refute(job);
      case DISPROVING -> Disprover.briefly(job);
      case DISPROVING_AT_LENGTH -> Disprover.atLength(job);
      case INVARIANTS -> InvariantSearch.run(job);
      case ARRAYS -> ArrayInvariantSearch.run(job);
      case PHASES -> PhaseSearch.run(job);
      case FOLDS -> FoldSearch.run(job);
      case SPACER -> SpacerSearch.usual(job);
      case GUIDED_SPACER -> SpacerSearch.guided(job);
    };
  }

  private static Schedule schedule(Task task) {
    return switch (task.strategy()) {
      case TEST -> Schedule.TESTS;
      case INVARIANTS -> Schedule.INVARIANTS;
      case PAPER -> Schedule.PAPER;
      case JOINT -> withArrays(bySorts(task), task).without(Technique.PAPER);
      case FULL ->
          task.goal().head().isBottom() ? withPhases(forFormula(task), task) : forAtoms(task);
    };
  }

  private static Schedule forAtoms(Task task) {
    if (FoldSearch.suits(task)) {
      return Schedule.HEADS.withSecond(1, Technique.FOLDS, 0.2);
    }
    return TotalCorrectness.suits(task.goal())
        ? Schedule.HEADS.withEarly(1, Technique.MEASURE, 0.3)
        : Schedule.HEADS;
  }

  /** The arithmetic laws hold up neither generalisation on data nor Spacer on numbers. */
  private static Schedule forFormula(Task task) {
    Schedule usual = bySorts(task);
    boolean onData = usual.equals(Schedule.DATA);
    if (onData && FoldSearch.suits(task)) {
      usual = usual.withSecond(1, Technique.FOLDS, 0.25);
    }
    if (onData && Counting.suits(task)) {
      usual = usual.withEarly(1, Technique.COUNTING, 0.5);
    }
    if (onData && !task.lemmas().isEmpty()) {
      // Whoever states a lemma about relations expects it to be tried at once.
      usual = usual.lookingFirst(Technique.CONJECTURING_ON_RELATIONS, 0.06);
    }
    usual = withArrays(usual, task);
    if (!ArithmeticDiscovery.suits(task)) {
      return usual;
    }
    return onData
        ? usual.withEarly(1, Technique.ARITHMETIC, 0.4)
        : usual.withEarly(0, Technique.ARITHMETIC, 0.25);
  }

  /** Spacer seldom finds a quantified invariant, so it waits for the search that does. */
  private static Schedule withArrays(Schedule schedule, Task task) {
    return schedule.equals(Schedule.NUMBERS) && ArrayInvariantSearch.suits(task)
        ? schedule.withEarly(1, Technique.ARRAYS, 0.45)
        : schedule;
  }

  /** Acceleration soon answers or gives up, so it goes before the other early turns. */
  private static Schedule withPhases(Schedule schedule, Task task) {
    return PhaseSearch.suits(task) ? schedule.withEarly(0, Technique.PHASES, 0.3) : schedule;
  }

  /** It goes by the claim, whatever the goal has become. */
  private static Schedule withDisproof(Schedule schedule, Task task) {
    Claim claim = task.refutable();
    if (claim == null || task.strategy() != Task.Strategy.FULL) {
      return schedule;
    }
    if (!claim.head().isBottom()) {
      return schedule.disprovingFirst();
    }
    return OpenValues.occurIn(claim) ? schedule.disprovingLate() : schedule;
  }

  private static Schedule bySorts(Task task) {
    boolean recursesOnData =
        task.predicateGroups().stream()
            .flatMap(List::stream)
            .flatMap(predicate -> predicate.sorts().stream())
            .distinct()
            .anyMatch(Portfolio::holdsRecursiveData);
    return recursesOnData ? Schedule.DATA : Schedule.NUMBERS;
  }

  private static boolean holdsRecursiveData(Sort sort) {
    return sort instanceof Sort.Data data
        && (data.isRecursive() || data.parts().stream().anyMatch(Portfolio::holdsRecursiveData));
  }

  private static boolean isAccepted(Finding.Refuted refuted, Task task) {
    try {
      Refutation.Builder builder = new Refutation.Builder();
      refuted.uses().forEach(use -> builder.derive(use.predicate(), use.label(), use.values()));
      builder.refute(Objects.requireNonNull(task.refutable()), refuted.values());
      return true;
    } catch (Refusal refused) {
      return false;
    }
  }
}
