package org.inkhorn.search.fold;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Plan;
import org.jspecify.annotations.Nullable;

/** A run of steps on one goal, which makes the calls of folds that lemmas are applied to. */
final class FoldSteps {
  private final Library library;
  private final Catamorphisms folds;
  private final FoldLemmas lemmas;
  private final List<Step> steps = new ArrayList<>();
  private final Map<FoldCall, Premise> made = new HashMap<>();
  private Judgment goal;
  private @Nullable Catamorphism underProof;

  FoldSteps(Library library, Catamorphisms folds, FoldLemmas lemmas, Judgment goal) {
    this.library = library;
    this.folds = folds;
    this.lemmas = lemmas;
    this.goal = goal;
  }

  Judgment goal() {
    return goal;
  }

  /** The goal is a case of this fold's totality, so its calls come from the hypothesis. */
  void inductingOn(Catamorphism fold) {
    underProof = fold;
  }

  void take(Step step) {
    goal = library.rehearse(goal, step).get(0);
    steps.add(step);
  }

  void apply(String lemma, List<Premise> to) {
    take(new Step.Apply(lemma, names(to), Map.of()));
  }

  Plan then(Plan last) {
    return Plan.chain(steps, last);
  }

  /** Takes an atom that the goal has already as the one for this call, unless it has another. */
  void adopt(FoldCall call, Premise atom) {
    if (call.clause() == null) {
      made.putIfAbsent(call, atom);
    }
    Premise own = make(call);
    if (!own.equals(atom)) {
      apply(lemmas.law(FoldLaw.UNIQUE, call.fold()), List.of(atom, own));
    }
  }

  /** The atom for the call: by a clause where the constructor is known, and else by totality. */
  Premise make(FoldCall call) {
    Premise atom = made.get(call);
    if (atom == null) {
      Clause clause = call.clause();
      take(clause == null ? byTotality(call) : byClause(call, clause));
      atom = goal.atoms().get(goal.atoms().size() - 1);
      made.put(call, atom);
    }
    return atom;
  }

  private Step byClause(FoldCall call, Clause clause) {
    Map<Var, Term> values = call.bindings(clause);
    Map<String, Term> with = new LinkedHashMap<>();
    values.forEach((variable, value) -> with.put(variable.name(), value));
    List<Premise> below = new ArrayList<>();
    for (Atom atom : clause.body()) {
      Premise inner = make(folds.call(atom.substitute(values)));
      values.put((Var) Catamorphism.result(atom), Catamorphism.result(inner.atom()));
      below.add(inner);
    }
    return new Step.Fold(call.fold().predicate(), clause.label(), names(below), with);
  }

  private Step byTotality(FoldCall call) {
    Map<String, Term> with = new LinkedHashMap<>();
    if (call.fold().kind().hasThreshold()) {
      with.put(FoldLemmas.THRESHOLD.name(), call.threshold());
    }
    if (call.fold().equals(underProof)) {
      Atom smaller = Domain.of(call.data().sort()).of(call.data());
      return new Step.Apply(
          "IH1", names(goal.atoms().stream().filter(a -> a.atom().equals(smaller)).toList()), with);
    }
    with.put(FoldLemmas.DATA, call.data());
    return new Step.Apply(lemmas.totality(call.fold()), List.of(), with);
  }

  static List<String> names(List<Premise> atoms) {
    return atoms.stream().map(Premise::name).toList();
  }
}
