package org.inkhorn.tactic.instance;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.smt.Solver;

/**
 * The lemmas of Γ as the search sees them. It knows nothing of type variables, so it gets each
 * instance that bears on its goals as a lemma of its own, under a numbered name.
 */
public final class SearchLemmas {
  /** Between a name and its number. No file can spell it. */
  private static final String MARK = "\n";

  private static final int ROUNDS = 2;
  private static final int MOST_LINKED = 8;

  private SearchLemmas() {}

  /** A lemma may lead from the goal to other functions, so those get their instances too. */
  public static List<Claim> offered(Map<String, Theorem> lemmas, List<Judgment> goals) {
    List<Claim> offered = instances(lemmas, goals);
    Set<Predicate> reached = new LinkedHashSet<>();
    for (Judgment goal : goals) {
      goal.atoms().forEach(premise -> reached.add(premise.atom().predicate()));
      goal.head().atoms().forEach(atom -> reached.add(atom.predicate()));
    }
    for (int round = 0; round < ROUNDS && widen(reached, offered); round++) {
      List<Judgment> wider = new ArrayList<>(goals);
      wider.add(mentioning(reached));
      offered = instances(lemmas, wider);
    }
    return offered;
  }

  /** Adds what the latest lemmas link to these predicates. Returns whether that is anything. */
  private static boolean widen(Set<Predicate> reached, List<Claim> lemmas) {
    Graphs.components(List.copyOf(reached), Predicate::callees).forEach(reached::addAll);
    Set<Predicate> linked = new LinkedHashSet<>();
    for (int i = lemmas.size() - 1; i >= 0 && linked.size() < MOST_LINKED; i--) {
      Set<Predicate> own = lemmas.get(i).predicates();
      if (own.removeAll(reached)) {
        linked.addAll(own);
      }
    }
    return reached.addAll(linked);
  }

  private static Judgment mentioning(Set<Predicate> predicates) {
    List<Atom> atoms = new ArrayList<>();
    for (Predicate predicate : predicates) {
      List<Term> arguments = new ArrayList<>();
      predicate
          .sorts()
          .forEach(
              sort -> arguments.add(new Var("x" + atoms.size() + "_" + arguments.size(), sort)));
      atoms.add(new Atom(predicate, arguments));
    }
    return Judgment.of(new Claim("", atoms, Terms.TRUE, Head.BOTTOM));
  }

  private static List<Claim> instances(Map<String, Theorem> lemmas, List<Judgment> goals) {
    List<GoalSorts> surveys = new ArrayList<>();
    List<Claim> offered = new ArrayList<>();
    lemmas.forEach(
        (name, theorem) -> {
          Claim claim = theorem.claim();
          if (Instantiation.variables(claim).isEmpty() && !DeferredTheorems.isStandIn(theorem)) {
            offered.add(claim.named(name));
            return;
          }
          if (surveys.isEmpty()) {
            goals.forEach(goal -> surveys.add(GoalSorts.withCallees(goal)));
          }
          Set<Instantiation> instances = new LinkedHashSet<>();
          for (GoalSorts survey : surveys) {
            if (survey.concerns(claim)) {
              instances.addAll(survey.fitting(claim, Instantiation.NONE));
            }
          }
          // A library has many lemmas, and those on other functions would only distract.
          if (DeferredTheorems.isStandIn(theorem)) {
            instances.removeIf(
                sorts -> surveys.stream().allMatch(s -> s.missing(claim, sorts) > 0));
          }
          int number = 0;
          for (Instantiation sorts : instances) {
            offered.add(sorts.claim(claim).named(number++ == 0 ? name : name + MARK + number));
          }
        });
    return offered;
  }

  /** The name in Γ of a lemma that was offered under this one. */
  public static String nameInScope(String offered) {
    int mark = offered.lastIndexOf(MARK);
    return mark < 0 ? offered : offered.substring(0, mark);
  }

  /** Has the kernel take a step of the search, which may name a lemma as it was offered. */
  public static Proof step(Proof proof, Step step, Map<String, Theorem> lemmas, Solver solver) {
    Step plain =
        step instanceof Step.Apply apply && !lemmas.containsKey(apply.hypothesis())
            ? new Step.Apply(nameInScope(apply.hypothesis()), apply.to(), apply.with())
            : step;
    return LemmaInstance.step(proof, plain, lemmas, solver);
  }
}
