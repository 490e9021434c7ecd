package org.inkhorn.search.fold;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Chunked;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;

/** A job's predicates under one abstraction: their views, and the cases of claims about them. */
final class FoldedProgram {
  private static final int MOST_ATOMS = 120;
  private static final int MOST_CASES = 200;

  /** The predicates without an invariant unfold too far. */
  static final class TooWide extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  final Job job;
  final Abstraction abstraction;
  final Catamorphisms folds;
  final FoldLemmas lemmas;
  final Map<Predicate, FoldView> views = new LinkedHashMap<>();

  FoldedProgram(Job job, Abstraction abstraction, Catamorphisms folds) {
    this.job = job;
    this.abstraction = abstraction;
    this.folds = folds;
    lemmas = new FoldLemmas(job.library(), folds);
    List<Predicate> roots = job.goalAsClaim().predicates().stream().toList();
    Graphs.components(roots, Predicate::callees).stream()
        .flatMap(List::stream)
        .filter(predicate -> !isUnfolded(predicate) && !Domain.is(predicate))
        .forEach(predicate -> views.put(predicate, new FoldView(predicate, abstraction, folds)));
  }

  /** Its definition says more than an invariant could, and costs no more. */
  private boolean isUnfolded(Predicate predicate) {
    return !job.isRecursive(predicate)
        && (predicate.clauses().size() <= 1 || job.isWrapper(predicate));
  }

  FoldView view(Predicate predicate) {
    return Objects.requireNonNull(views.get(predicate));
  }

  /** The recursive groups that have views, each after those that it uses. */
  List<List<Predicate>> groups() {
    return job.groups().stream().filter(group -> views.containsKey(group.get(0))).toList();
  }

  /** Plans a claim about the atom a1, by its clauses. The other atoms are calls of folds. */
  Plan byClauses(Judgment claim, BiFunction<Judgment, FoldCase, Plan> close) {
    FoldView view = view(claim.atom("a1").atom().predicate());
    Var own = claim.variables().containsValue(view.threshold) ? view.threshold : null;
    Function<Judgment, Plan> leaf =
        goal -> {
          FoldCase each = new FoldCase(folds, rest(goal.formula(), claim.formula().size()));
          List<Premise> body = rest(goal.atoms(), claim.atoms().size());
          List<Term> thresholds = new ArrayList<>(Stream.ofNullable(own).toList());
          if (own == null || abstraction.isAboutOrder()) {
            thresholds.addAll(each.elements(Chunked.concat(List.of(goal.atom("a1")), body)));
          }
          each.assume(body, views, thresholds);
          return each.isContradictory() ? Plan.VALID : close.apply(goal, each);
        };
    Step step = new Step.Unfold("a1");
    return new Plan(
        step,
        job.library().rehearse(claim, step).stream()
            .map(goal -> unfolding(goal, claim.atoms().size(), new AtomicInteger(), leaf))
            .toList());
  }

  /** Plans the task's goal, once the atoms that get no invariant are unfolded. */
  Plan ofGoal(Function<Judgment, Plan> close) {
    return unfolding(job.task().goal(), 0, new AtomicInteger(), close);
  }

  private Plan unfolding(
      Judgment goal, int from, AtomicInteger cases, Function<Judgment, Plan> leaf) {
    job.budget().check();
    if (goal.atoms().size() > MOST_ATOMS || cases.get() > MOST_CASES) {
      throw new TooWide();
    }
    for (int i = from; i < goal.atoms().size(); i++) {
      if (isUnfolded(goal.atoms().get(i).atom().predicate())) {
        Step step = new Step.Unfold(goal.atoms().get(i).name());
        int next = i + 1;
        return new Plan(
            step,
            job.library().rehearse(goal, step).stream()
                .map(each -> unfolding(each, next, cases, leaf))
                .toList());
      }
    }
    cases.incrementAndGet();
    return leaf.apply(goal);
  }

  private static <T> List<T> rest(List<T> all, int from) {
    return all.subList(from, all.size());
  }
}
