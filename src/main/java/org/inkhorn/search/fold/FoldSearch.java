package org.inkhorn.search.fold;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Task;
import org.inkhorn.smt.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Proves a goal by invariants over invented folds: the catamorphic abstraction of De Angelis,
 * Fioravanti, Pettorossi and Proietti, with the folds read off the datatypes. It tries one {@link
 * Abstraction} after another.
 */
public final class FoldSearch {
  private static final String NAME = "invented folds";

  private FoldSearch() {}

  /** Whether the goal is of a form that folds can show, and about data that has some. */
  public static boolean suits(Task task) {
    return FoldGoal.isWithinReach(task.goal().head()) && !abstractions(task).isEmpty();
  }

  public static @Nullable Finding run(Job job) {
    if (!suits(job.task())) {
      return null;
    }
    Set<String> taken = new HashSet<>(job.task().takenNames());
    job.predicates().forEach(predicate -> taken.add(predicate.name()));
    for (Abstraction abstraction : abstractions(job.task())) {
      Finding found = attempt(job, abstraction, new Catamorphisms(taken));
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Those that see anything of the task's data. The order of elements counts if it is tested. */
  private static List<Abstraction> abstractions(Task task) {
    List<Predicate> predicates = task.predicateGroups().stream().flatMap(List::stream).toList();
    Set<Sort> sorts = new HashSet<>();
    predicates.forEach(predicate -> sorts.addAll(predicate.sorts()));
    boolean compares = predicates.stream().anyMatch(FoldSearch::compares);
    return Stream.of(Abstraction.values())
        .filter(each -> compares || !each.isAboutOrder())
        .filter(
            each ->
                each != Abstraction.PRODUCTS
                    || sorts.stream().noneMatch(s -> Catamorphisms.applies(FoldKind.SIZE, s)))
        .filter(each -> each != Abstraction.CONTENTS || ListEquality.isAsked(task.goal()))
        .filter(each -> each.isAboutOrder() || task.goal().head().isBottom())
        .filter(
            each ->
                sorts.stream()
                    .anyMatch(
                        sort ->
                            sort instanceof Sort.Data data
                                && data.isRecursive()
                                && (Catamorphisms.applies(each.main(), sort)
                                    || (each == Abstraction.SIZES && Catamorphisms.isPeano(sort)))))
        .toList();
  }

  /** Whether a clause compares integers, or the predicate may be a comparison of numerals. */
  private static boolean compares(Predicate predicate) {
    return (predicate.sorts().stream().filter(Catamorphisms::isPeano).count() == 2
            && predicate.sorts().stream().noneMatch(s -> Catamorphisms.applies(FoldKind.SIZE, s)))
        || predicate.clauses().stream()
            .flatMap(
                clause ->
                    Stream.concat(
                        Terms.subterms(List.of(clause.constraint())),
                        Terms.subterms(clause.head().arguments())))
            .anyMatch(
                term -> Stream.of(Op.LT, Op.LE, Op.GT, Op.GE).anyMatch(op -> Terms.is(term, op)));
  }

  private static @Nullable Finding attempt(Job job, Abstraction abstraction, Catamorphisms folds) {
    try {
      FoldedProgram program = new FoldedProgram(job, abstraction, folds);
      FoldGoal target = FoldGoal.of(program);
      if (target == null) {
        return null;
      }
      FoldInvariants invariants = new FoldInvariants(program);
      if (!areEnough(program, invariants, target)) {
        return null;
      }
      return job.finishing(() -> job.proved(new FoldProof(program, invariants).plan(target), NAME));
    } catch (FoldedProgram.TooWide | FoldProof.Unconfirmed | Refusal givenUp) {
      return null;
    }
  }

  private static boolean areEnough(
      FoldedProgram program, FoldInvariants invariants, FoldGoal target) {
    List<Term> cases = new ArrayList<>();
    target.plan(
        (body, denial, steps) -> {
          List<Term> facts = new ArrayList<>(List.of(denial));
          facts.addAll(body.laws().keySet());
          facts.addAll(body.formula());
          facts.addAll(invariants.assumed(body, any -> true));
          cases.add(Terms.and(facts));
        });
    Solver solver = program.job.budget().solver(Job.PATIENT);
    return cases.stream().allMatch(each -> solver.check(List.of(each)) == Solver.Answer.UNSAT);
  }
}
