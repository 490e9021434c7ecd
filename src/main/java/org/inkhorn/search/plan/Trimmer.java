package org.inkhorn.search.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Rules;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Cores;
import org.inkhorn.smt.Z3Solver;

/** Takes out of a plan the steps that nothing later depends on, as told by unsatisfiable cores. */
public final class Trimmer {
  /** A kept step, with the goal that it had and the goals that it left before trimming. */
  private record Kept(
      Judgment goal, Step step, List<Judgment> left, List<Kept> next, Set<Object> needs) {}

  private final Library library;
  private final Budget budget;
  private final Z3Cores cores;
  private final Rules checking;

  public Trimmer(Library library, Budget budget) {
    this.library = library;
    this.budget = budget;
    cores = new Z3Cores();
    budget.own(cores::interrupt, cores::close);
    checking =
        new Rules(budget.solver(new Z3Solver.Effort(2_000_000, 20_000_000, Duration.ofSeconds(5))));
  }

  /** The shorter plan if the kernel's rules accept it, and otherwise the plan as it was. */
  public Plan trim(Judgment goal, Plan plan) {
    try {
      return replay(goal, analyse(goal, plan), Map.of(), Map.of());
    } catch (Refusal | IllFormed refused) {
      return plan;
    }
  }

  /** A need is the name of an atom or hypothesis, a conjunct of φ, or the list of one variable. */
  private Kept analyse(Judgment goal, Plan plan) {
    budget.check();
    List<Judgment> left = library.rehearse(goal, plan.step());
    List<Kept> next = new ArrayList<>();
    Set<Object> needs = new HashSet<>();
    for (int i = 0; i < left.size(); i++) {
      Kept child = analyse(left.get(i), plan.next().get(i));
      List<Object> provided = provided(goal, left.get(i));
      if (onlyAdds(plan.step()) && provided.stream().noneMatch(child.needs()::contains)) {
        return child;
      }
      provided.forEach(child.needs()::remove);
      needs.addAll(child.needs());
      next.add(child);
    }
    addOwnNeeds(goal, plan.step(), needs);
    return new Kept(goal, plan.step(), left, next, needs);
  }

  /**
   * Whether each subgoal is the goal with more premises, so that the step can go if none is used.
   */
  private static boolean onlyAdds(Step step) {
    return step.accept(
        new Step.Visitor<>(
            (Step.Induct s) -> true,
            (Step.InductTogether s) -> true,
            (Step.Unfold s) -> true,
            (Step.Apply s) -> true,
            (Step.Fold s) -> true,
            (Step.Valid s) -> false,
            (Step.Weaken s) -> false,
            (Step.Cases s) -> true,
            (Step.AddDomain s) -> true,
            (Step.Cut s) -> false,
            (Step.Sorry s) -> false));
  }

  private static List<Object> provided(Judgment before, Judgment after) {
    List<Object> provided = new ArrayList<>();
    newAtoms(before, after).forEach(atom -> provided.add(atom.name()));
    newFacts(before, after).stream()
        .filter(fact -> !before.formula().contains(fact))
        .forEach(provided::add);
    newVariables(before, after).forEach(variable -> provided.add(List.of(variable)));
    after.hypotheses().stream()
        .skip(before.hypotheses().size())
        .forEach(h -> provided.add(h.name()));
    return provided;
  }

  private void addOwnNeeds(Judgment goal, Step step, Set<Object> needs) {
    Plan.rename(
        step,
        name -> {
          needs.add(name);
          return name;
        },
        term -> {
          Terms.variables(term).forEach(v -> needs.add(List.of(v)));
          return term;
        });
    if (step instanceof Step.Induct) {
      needs.addAll(goal.formula());
    }
    boolean anyAtoms =
        step instanceof Step.Valid valid && valid.to().isEmpty() && !goal.head().atoms().isEmpty();
    Optional<? extends Collection<Term>> contradiction =
        anyAtoms ? cores.core(List.of(), goal.formula()) : Optional.empty();
    if (contradiction.isPresent()) {
      needs.addAll(contradiction.get());
      return;
    }
    if (step instanceof Step.Induct || anyAtoms) {
      goal.atoms().forEach(atom -> needs.add(atom.name()));
    }
    Solver recording =
        new Plan.Credulous() {
          @Override
          public Answer check(List<Term> formulas) {
            needs.addAll(cores.core(List.of(), formulas).orElse(formulas));
            return Answer.UNSAT;
          }
        };
    new Rules(recording).apply(goal, step, library::lemma);
  }

  private Plan replay(
      Judgment goal, Kept kept, Map<String, String> names, Map<Var, Term> variables) {
    budget.check();
    Step step =
        Plan.rename(
            kept.step(),
            name -> names.getOrDefault(name, name),
            term -> Terms.substitute(term, variables));
    List<Judgment> left = checking.apply(goal, step, library::lemma);
    List<Plan> next = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      Judgment was = kept.left().get(i);
      Judgment now = left.get(i);
      Map<String, String> moreNames = new HashMap<>(names);
      Map<Var, Term> moreVariables = new HashMap<>(variables);
      pair(
          newAtoms(kept.goal(), was),
          newAtoms(goal, now),
          (a, b) -> moreNames.put(a.name(), b.name()));
      pair(newVariables(kept.goal(), was), newVariables(goal, now), moreVariables::put);
      if (step instanceof Step.Induct) {
        moreNames.put("IH" + was.hypotheses().size(), "IH" + now.hypotheses().size());
      }
      next.add(replay(now, kept.next().get(i), moreNames, moreVariables));
    }
    return new Plan(step, next);
  }

  private static <T> void pair(List<T> was, List<T> now, BiConsumer<T, T> record) {
    for (int i = 0; i < Math.min(was.size(), now.size()); i++) {
      record.accept(was.get(i), now.get(i));
    }
  }

  private static List<Premise> newAtoms(Judgment before, Judgment after) {
    return after
        .atoms()
        .subList(
            after.atoms().size() - (after.atomsNamed() - before.atomsNamed()),
            after.atoms().size());
  }

  private static List<Term> newFacts(Judgment before, Judgment after) {
    int size = before.formula().size();
    boolean extended =
        after.formula().size() >= size && after.formula().subList(0, size).equals(before.formula());
    return extended ? after.formula().subList(size, after.formula().size()) : after.formula();
  }

  private static List<Var> newVariables(Judgment before, Judgment after) {
    if (before.variables().size() == after.variables().size()) {
      return List.of();
    }
    Set<Var> found =
        Terms.variables(
            Atom.argumentsOf(newAtoms(before, after).stream().map(Premise::atom).toList()));
    found.addAll(Terms.variables(newFacts(before, after)));
    return found.stream()
        .filter(variable -> !before.variables().containsKey(variable.name()))
        .toList();
  }
}
