package org.inkhorn.search.array;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.certificate.Inlining;
import org.inkhorn.search.invariant.InvariantSearch;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Task;
import org.jspecify.annotations.Nullable;

/**
 * Infers universally quantified invariants of loops over arrays, in the manner of FreqHorn
 * (Fedyukovich, Prabhu, Madhukar and Gupta). {@link BackwardFacts} guesses from the goal and {@link
 * ForwardFacts} from the loops, and {@link QuantifiedHoudini} keeps what is inductive. If that does
 * not imply the goal, the numeric invariants of {@link InvariantSearch} are added.
 */
public final class ArrayInvariantSearch {
  private static final int MOST_GUESSES = 150;

  private final Job job;
  private final Inlining inlining;
  private final List<ClausePath> goals;
  private final Map<Predicate, List<ClausePath>> paths = new HashMap<>();
  private final Map<Predicate, LoopShape> loops = new HashMap<>();
  private final Map<Predicate, Set<CellFact>> fromGoal;

  private ArrayInvariantSearch(Job job, Inlining inlining) {
    this.job = job;
    this.inlining = inlining;
    goals = split(inlining.goals());
    fromGoal = BackwardFacts.guess(job, goals, this::loop);
  }

  /** Whether some loop or recursion beneath the goal has an array with integer indices. */
  public static boolean suits(Task task) {
    return task.predicateGroups().stream()
        .filter(group -> group.size() > 1 || group.get(0).callees().contains(group.get(0)))
        .flatMap(List::stream)
        .flatMap(predicate -> predicate.sorts().stream())
        .anyMatch(Cells::isIndexedByIntegers);
  }

  public static @Nullable Finding run(Job job) {
    Inlining inlining = Inlining.modest(job);
    boolean linear =
        Stream.concat(
                inlining.goals().stream(),
                inlining.predicates().stream().flatMap(each -> inlining.clauses(each).stream()))
            .allMatch(clause -> clause.body().size() <= 1);
    if (!linear) {
      return null;
    }
    ArrayInvariantSearch search = new ArrayInvariantSearch(job, inlining);
    Finding found = search.attempt(Map.of());
    return found != null ? found : InvariantSearch.supporting(job, search::attempt);
  }

  private @Nullable Finding attempt(Map<Predicate, List<Term>> numeric) {
    QuantifiedHoudini houdini = new QuantifiedHoudini(job);
    for (List<Predicate> group : inlining.groups()) {
      for (Predicate predicate : group) {
        numeric.getOrDefault(predicate, List.of()).stream()
            .map(formula -> CellFact.excluding(List.of(Terms.not(formula))))
            .filter(Objects::nonNull)
            .forEach(houdini.facts(predicate)::add);
        fromGoal.getOrDefault(predicate, Set.of()).stream()
            .limit(MOST_GUESSES)
            .forEach(houdini.facts(predicate)::add);
      }
      // In a nest of loops, the second pass brings each the guesses of those listed after it.
      for (int pass = 0; pass < Math.min(2, group.size()); pass++) {
        for (Predicate predicate : group) {
          job.budget().check();
          ForwardFacts.guess(loop(predicate), houdini::facts).stream()
              .limit(MOST_GUESSES)
              .forEach(houdini.facts(predicate)::add);
        }
      }
      houdini.settle(group.stream().flatMap(predicate -> into(predicate).stream()).toList());
    }
    if (!goals.stream().allMatch(houdini::blocks)) {
      return null;
    }
    return job.finishing(() -> conclude(houdini));
  }

  private @Nullable Finding conclude(QuantifiedHoudini houdini) {
    SmallCores cores = new SmallCores(job);
    List<Predicate> predicates = inlining.predicates();
    List<ClausePath> all = predicates.stream().flatMap(each -> into(each).stream()).toList();
    QuantifiedHoudini needed = NeededFacts.of(job, houdini, cores, predicates, goals, all);
    return RangeProof.conclude(job, needed, cores, predicates);
  }

  private List<ClausePath> into(Predicate predicate) {
    return paths.computeIfAbsent(predicate, unused -> split(inlining.clauses(predicate)));
  }

  private LoopShape loop(Predicate predicate) {
    return loops.computeIfAbsent(predicate, unused -> new LoopShape(predicate, this::into));
  }

  private List<ClausePath> split(List<Clause> clauses) {
    return clauses.stream()
        .flatMap(clause -> PathSplitter.split(job, clause).stream())
        .map(PrefixSums::along)
        .toList();
  }
}
