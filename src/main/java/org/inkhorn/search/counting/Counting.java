package org.inkhorn.search.counting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.logic.Sort;
import org.inkhorn.search.branch.Oracle;
import org.inkhorn.search.counting.Tallies.Notation;
import org.inkhorn.search.counting.Tallies.Variant;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.testing.ClauseRunner;
import org.jspecify.annotations.Nullable;

/** The technique: decides whether a goal calls for it, and what to count. */
public final class Counting {
  private static final String TECHNIQUE = "counting";

  private Counting() {}

  /** Whether the goal counts elements, compares containers, or computes with numerals alone. */
  public static boolean suits(Task task) {
    return task.goal().head().isBottom() && (counted(task) != null || isAboutNumerals(task));
  }

  public static @Nullable Finding run(Job job) {
    Task task = job.task();
    if (!suits(task)) {
      return null;
    }
    ClauseRunner runner = new ClauseRunner(job);
    Oracle oracle = new Oracle(job.budget());
    for (Variant variant : variants(task)) {
      Tallies tallies = new Tallies(job.library(), counted(task), variant);
      Plan plan = new TallyProver(job, tallies, runner, oracle).prove(task.goal());
      if (plan != null) {
        return job.provedAfterTrimming(plan, TECHNIQUE);
      }
    }
    return null;
  }

  private static List<Variant> variants(Task task) {
    List<Variant> variants = new ArrayList<>(List.of(Variant.USUAL));
    // Nothing but the functions tells which of two digits is 0.
    if (sorts(task).anyMatch(sort -> Notation.of(sort).equals(Optional.of(Notation.BINARY)))) {
      variants.add(Variant.SWAPPED);
    }
    if (counted(task) != null) {
      variants.add(Variant.WITH_LENGTHS);
    }
    return variants;
  }

  private static Stream<Sort> sorts(Task task) {
    return task.predicateGroups().stream()
        .flatMap(List::stream)
        .flatMap(predicate -> predicate.sorts().stream())
        .distinct();
  }

  private static boolean isAboutNumerals(Task task) {
    return sorts(task).anyMatch(Counting::isNumeral)
        && sorts(task)
            .allMatch(s -> isNumeral(s) || !(s instanceof Sort.Data data && data.isRecursive()));
  }

  private static boolean isNumeral(Sort sort) {
    return Notation.of(sort).isPresent();
  }

  /** The sort of the elements, if a call in the goal has the sorts of a count or a comparison. */
  private static @Nullable Sort counted(Task task) {
    return task.goal().atoms().stream()
        .map(premise -> premise.atom().predicate().sorts())
        .filter(sorts -> sorts.size() == 3)
        .flatMap(sorts -> counted(sorts.get(0), sorts.get(1), sorts.get(2)))
        .findFirst()
        .orElse(null);
  }

  private static Stream<Sort> counted(Sort first, Sort second, Sort result) {
    if (result.equals(Sort.INT) || isNumeral(result)) {
      return Stream.of(first, second)
          .filter(element -> Tallies.holds(first, element) || Tallies.holds(second, element));
    }
    return result.equals(Sort.BOOL) && first.equals(second) && first instanceof Sort.Data data
        ? data.constructors().stream()
            .flatMap(constructor -> constructor.fieldSorts().stream())
            .filter(field -> Tallies.holds(data, field))
        : Stream.empty();
  }
}
