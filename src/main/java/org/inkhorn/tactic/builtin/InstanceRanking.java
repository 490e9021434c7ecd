package org.inkhorn.tactic.builtin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Rules;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;
import org.inkhorn.tactic.OtherInstance;

/** Orders the instances of a hypothesis, lemma or clause by how much they help the goal's head. */
final class InstanceRanking {
  private static final int MOST_LISTED = 5;

  private record Ranked(OtherInstance instance, int sharedVariables) {}

  private final Judgment goal;
  private final Solver solver;
  private final Set<List<Object>> seen = new HashSet<>();
  private final List<Ranked> ranked = new ArrayList<>();

  InstanceRanking(Judgment goal, Solver solver) {
    this.goal = goal;
    this.solver = solver;
  }

  /** Leaves out every instance that gives this same goal. */
  void exclude(Judgment after) {
    seen.add(List.of(after.atoms(), after.formula()));
  }

  /** An instance that tells nothing new is left out. */
  void add(Step step, Judgment after) {
    if (!seen.add(List.of(after.atoms(), after.formula()))
        || InstanceFinder.isKnown(goal, after, solver)) {
      return;
    }
    Set<Var> shared =
        Terms.variables(
            Atom.argumentsOf(
                after.atoms().stream().skip(goal.atoms().size()).map(Premise::atom).toList()));
    Set<Var> wanted = goal.head().variables();
    // After an unfolding, the head speaks of the parts of a value only through an equation.
    for (Term fact : goal.formula()) {
      if (!Collections.disjoint(Terms.variables(fact), wanted)) {
        wanted.addAll(Terms.variables(fact));
      }
    }
    shared.retainAll(wanted);
    ranked.add(new Ranked(new OtherInstance(step, use(after)), shared.size()));
  }

  List<OtherInstance> best() {
    return ranked.stream()
        .sorted(
            Comparator.comparing((Ranked each) -> each.instance().use())
                .thenComparing(each -> -each.sharedVariables()))
        .limit(MOST_LISTED)
        .map(Ranked::instance)
        .toList();
  }

  private OtherInstance.Use use(Judgment after) {
    if (shows(after, goal.head())) {
      return OtherInstance.Use.CLOSES_GOAL;
    }
    return goal.head().atoms().stream()
            .map(atom -> new Head(goal.head().witnesses(), List.of(atom), Terms.TRUE))
            .anyMatch(part -> shows(after, part) && !shows(goal, part))
        ? OtherInstance.Use.GIVES_HEAD_ATOM
        : OtherInstance.Use.ADDS_FACT;
  }

  private boolean shows(Judgment known, Head head) {
    Judgment question =
        new Judgment(
            List.of(),
            known.atoms(),
            known.formula(),
            head,
            known.atomsNamed(),
            known.variables(),
            known.path());
    try {
      new Rules(solver).apply(question, Step.Valid.PLAIN, name -> Optional.empty());
      return true;
    } catch (Refusal notShown) {
      return false;
    }
  }
}
