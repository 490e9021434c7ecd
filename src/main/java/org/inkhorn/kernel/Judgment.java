package org.inkhorn.kernel;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * {@code D;Γ;A;φ ⊢ h}. D is not stored, since each predicate holds its clauses, and the lemmas of Γ
 * are given with each step. A judgment is plain data: only a {@link Proof} makes a theorem.
 *
 * @param hypotheses the induction hypotheses of Γ
 * @param formula the conjuncts of φ
 * @param atomsNamed how many atom names this branch has used
 * @param variables every variable that this branch has had, by name
 * @param path the labels of the cases that lead here
 */
public record Judgment(
    List<Hypothesis> hypotheses,
    List<Premise> atoms,
    List<Term> formula,
    Head head,
    int atomsNamed,
    Map<String, Var> variables,
    List<String> path) {
  public Judgment {
    hypotheses = List.copyOf(hypotheses);
    atoms = List.copyOf(atoms);
    formula = List.copyOf(formula);
    variables = Map.copyOf(variables);
    path = List.copyOf(path);
  }

  public static Judgment of(Claim claim) {
    Map<String, Var> variables = new HashMap<>();
    claim.variables().forEach(variable -> variables.put(variable.name(), variable));
    return new Judgment(List.of(), List.of(), List.of(), claim.head(), 0, variables, List.of())
        .learning(claim.atoms(), Set.of(), claim.constraint());
  }

  public Premise atom(String name) {
    for (Premise premise : atoms) {
      if (premise.name().equals(name)) {
        return premise;
      }
    }
    throw new Refusal(Refusal.Reason.NO_SUCH_ATOM, name);
  }

  public Optional<Hypothesis> hypothesis(String name) {
    return hypotheses.stream().filter(h -> h.name().equals(name)).findFirst();
  }

  Judgment learning(List<Atom> more, Set<Integer> marks, Term fact) {
    return new Judgment(
        hypotheses,
        concat(atoms, numbered(more, atomsNamed, marks)),
        concat(formula, Terms.conjuncts(fact)),
        head,
        atomsNamed + more.size(),
        variables,
        path);
  }

  Judgment assuming(List<Hypothesis> more) {
    return new Judgment(
        concat(hypotheses, more), atoms, formula, head, atomsNamed, variables, path);
  }

  Judgment knowingOnly(List<Premise> newAtoms, List<Term> newFormula) {
    return new Judgment(hypotheses, newAtoms, newFormula, head, atomsNamed, variables, path);
  }

  Judgment replacing(Premise changed) {
    return knowingOnly(
        atoms.stream().map(a -> a.name().equals(changed.name()) ? changed : a).toList(), formula);
  }

  Judgment inCase(String label) {
    return new Judgment(
        hypotheses, atoms, formula, head, atomsNamed, variables, concat(path, List.of(label)));
  }

  /** Binds each variable that {@code σ} leaves out to a name that is new on this branch. */
  List<Var> bindFresh(Collection<Var> wanted, Map<Var, Term> sigma) {
    List<Var> fresh = new ArrayList<>();
    if (sigma.keySet().containsAll(wanted)) {
      return fresh;
    }
    Set<String> taken = new HashSet<>(variables.keySet());
    head.witnesses().forEach(witness -> taken.add(witness.name()));
    for (Var variable : wanted) {
      if (!sigma.containsKey(variable)) {
        Var renamed = variable.fresh(taken);
        taken.add(renamed.name());
        sigma.put(variable, renamed);
        fresh.add(renamed);
      }
    }
    return fresh;
  }

  Judgment declaring(List<Var> fresh) {
    if (fresh.isEmpty()) {
      return this;
    }
    Map<String, Var> all = new HashMap<>(variables);
    fresh.forEach(variable -> all.put(variable.name(), variable));
    return new Judgment(hypotheses, atoms, formula, head, atomsNamed, all, path);
  }

  static List<Premise> numbered(List<Atom> atoms, int after, Set<Integer> marks) {
    List<Premise> named = new ArrayList<>();
    for (Atom atom : atoms) {
      named.add(new Premise("a" + (after + named.size() + 1), atom, Premise.NONE, marks));
    }
    return named;
  }

  static <T> List<T> concat(List<T> first, List<T> second) {
    if (second.isEmpty()) {
      return first;
    }
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
