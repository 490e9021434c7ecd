package org.inkhorn.tactic.backward;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.AtomNames;
import org.inkhorn.tactic.TacticContext;

/** Makes a goal of each part of the head, by one Cut each. No part may use another. */
public final class HeadSplit {
  private HeadSplit() {}

  /** The parts are then the first goals, in order. */
  public static Proof of(Proof start, TacticContext context) {
    Judgment goal = start.open().get(0).judgment();
    List<Term> formula = new ArrayList<>(goal.formula());
    List<Head> parts = HeadParts.of(goal.head().isBottom() ? takeConclusion(formula) : goal.head());
    if (parts.size() < 2) {
      throw new IllFormed(whyWhole(goal.head()));
    }
    Proof proof = start;
    List<Proof.Goal> made = new ArrayList<>();
    for (Head part : parts) {
      proof = context.step(proof, new Step.Cut(part));
      Judgment alone = proof.open().get(0).judgment();
      List<String> earlier = AtomNames.added(goal, alone);
      boolean sameFormula = alone.formula().equals(formula);
      if (!earlier.isEmpty() || !sameFormula) {
        Step forget = new Step.Weaken(earlier, List.of(), sameFormula ? null : Terms.and(formula));
        proof = context.step(proof, forget);
      }
      made.add(0, proof.open().get(0));
      proof = proof.focus(1);
    }
    List<String> given = AtomNames.added(goal, proof.open().get(0).judgment());
    List<Atom> order = parts.stream().flatMap(part -> part.atoms().stream()).toList();
    List<String> to = goal.head().atoms().stream().map(a -> given.get(order.indexOf(a))).toList();
    proof = context.step(proof, new Step.Valid(to, Map.of()));
    for (Proof.Goal part : made) {
      proof = proof.focus(proof.open().indexOf(part));
    }
    return proof;
  }

  /** A goal with the head ⊥ holds what it is to show in φ, negated. */
  private static Head takeConclusion(List<Term> formula) {
    for (int i = formula.size() - 1; i >= 0; i--) {
      if (Terms.is(Terms.not(formula.get(i)), Op.AND)) {
        return new Head(List.of(), List.of(), Terms.not(formula.remove(i)));
      }
    }
    return Head.BOTTOM;
  }

  private static String whyWhole(Head head) {
    return head.witnesses().isEmpty()
            || head.atoms().size() + Terms.conjuncts(head.constraint()).size() < 2
        ? "the head has only one part"
        : "the parts of the head share a witness; give it first, as in `witness "
            + Spelling.name(head.witnesses().get(0).name())
            + " := ...`";
  }
}
