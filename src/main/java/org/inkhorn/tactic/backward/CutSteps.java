package org.inkhorn.tactic.backward;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.tactic.AtomNames;
import org.inkhorn.tactic.TacticContext;

/**
 * Gives a finished {@link Reduction} to the kernel: a Cut on the new head, and in its second goal
 * the rule forwards, and Valid.
 */
final class CutSteps {
  private final Reduction reduction;
  private final Judgment goal;
  private final List<Atom> atoms;

  /** From the unknowns that are left to the witnesses of the new head. */
  private final Map<Var, Var> witnesses = new LinkedHashMap<>();

  /** From the same unknowns to the variables that the Cut's second goal has for them. */
  private final Map<Var, Var> declared = new HashMap<>();

  CutSteps(Reduction reduction) {
    this.reduction = reduction;
    this.goal = reduction.facts.goal;
    this.atoms = reduction.open().stream().map(reduction::need).distinct().toList();
    List<Var> left = reduction.unifier.unsolved();
    List<Var> kept = goal.head().witnesses().stream().filter(left::contains).toList();
    kept.forEach(witness -> witnesses.put(witness, witness));
    if (reduction.rule != null) {
      BranchNames names = new BranchNames(goal, kept);
      reduction.rule.unknowns.forEach(
          (variable, unknown) -> {
            if (left.contains(unknown)) {
              witnesses.put(unknown, names.next(variable));
            }
          });
    }
    BranchNames names = new BranchNames(goal, goal.head().witnesses());
    witnesses.forEach((unknown, witness) -> declared.put(unknown, names.next(witness)));
  }

  Head head() {
    return new Head(
        List.copyOf(witnesses.values()),
        atoms.stream().map(atom -> atom.substitute(witnesses)).toList(),
        Terms.substitute(Terms.and(reduction.unifier.conditions()), witnesses));
  }

  /** The goal with the new head is then the first. */
  Proof take(Proof start, TacticContext context) {
    Proof proof = context.step(start, new Step.Cut(head())).focus(1);
    Judgment assumed = proof.open().get(0).judgment();
    List<String> fromCut = AtomNames.added(goal, assumed);
    List<String> fromRule = List.of();
    RuleCopy rule = reduction.rule;
    if (rule != null) {
      proof = context.step(proof, forwards(rule, fromCut));
      fromRule = AtomNames.added(assumed, proof.open().get(0).judgment());
    }
    return context.step(proof, closing(fromCut, fromRule));
  }

  private Step forwards(RuleCopy rule, List<String> fromCut) {
    List<Term> evident = Atom.argumentsOf(rule.rule.statement().atoms());
    Map<String, Term> with = new LinkedHashMap<>();
    rule.unknowns.forEach(
        (variable, unknown) -> {
          if (!evident.contains(variable)) {
            with.put(variable.name(), value(unknown));
          }
        });
    List<String> to =
        IntStream.range(0, rule.premises.size())
            .mapToObj(i -> atomFor(reduction.firstPremise() + i, fromCut))
            .toList();
    return rule.rule.step().apply(to, with);
  }

  private Step closing(List<String> fromCut, List<String> fromRule) {
    RuleCopy rule = reduction.rule;
    if (reduction.concluded.containsValue(Reduction.BY_CONTRADICTION)) {
      return Step.Valid.PLAIN;
    }
    List<String> to = new ArrayList<>();
    for (int need = 0; need < reduction.firstPremise(); need++) {
      Integer conclusion = reduction.concluded.get(need);
      to.add(conclusion == null ? atomFor(need, fromCut) : fromRule.get(conclusion));
    }
    Map<String, Term> with = new LinkedHashMap<>();
    for (Var witness : goal.head().witnesses()) {
      if (rule == null || !rule.mentionsResult(List.of(reduction.unifier.resolve(witness)))) {
        with.put(witness.name(), value(witness));
      }
    }
    return new Step.Valid(to, with);
  }

  private String atomFor(int need, List<String> fromCut) {
    String known = reduction.met.get(need);
    return known != null ? known : fromCut.get(atoms.indexOf(reduction.need(need)));
  }

  private Term value(Var unknown) {
    return Terms.substitute(reduction.unifier.resolve(unknown), declared);
  }
}
