package org.inkhorn.kernel;

import static org.inkhorn.logic.collections.Chunked.concat;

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
import org.inkhorn.logic.collections.Chunked;
import org.inkhorn.logic.collections.NameMap;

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
    hypotheses = Chunked.copyOf(hypotheses);
    atoms = Chunked.copyOf(atoms);
    formula = Chunked.copyOf(formula);
    variables = NameMap.copyOf(variables);
    path = Chunked.copyOf(path);
  }

  public static Judgment of(Claim claim) {
    Map<String, Var> variables = new HashMap<>();
    claim.variables().forEach(variable -> variables.put(variable.name(), variable));
    return new Judgment(List.of(), List.of(), List.of(), claim.head(), 0, variables, List.of())
        .learning(claim.atoms(), Set.of(), claim.constraint());
  }

  public Premise atom(String name) {
    if (!has(name)) {
      throw new Refusal(Refusal.Reason.NO_SUCH_ATOM, name);
    }
    return atoms.get(position(name));
  }

  public boolean has(String atom) {
    return position(atom) >= 0;
  }

  /** From the end, since steps mostly act on recent atoms. */
  private int position(String name) {
    for (int i = atoms.size() - 1; i >= 0; i--) {
      if (atoms.get(i).name().equals(name)) {
        return i;
      }
    }
    return -1;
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

  Judgment concluding(Head other) {
    return new Judgment(hypotheses, atoms, formula, other, atomsNamed, variables, path);
  }

  Judgment replacing(Premise changed) {
    int at = position(changed.name());
    List<Premise> rest = new ArrayList<>(atoms.subList(at, atoms.size()));
    rest.set(0, changed);
    return knowingOnly(Chunked.splice(atoms, at, rest), formula);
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
    Set<String> taken = new HashSet<>();
    head.witnesses().forEach(witness -> taken.add(witness.name()));
    for (Var variable : wanted) {
      if (!sigma.containsKey(variable)) {
        Var renamed = variable.fresh(NameMap.copyOf(variables), taken);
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
    Map<String, Var> more = new HashMap<>();
    fresh.forEach(variable -> more.put(variable.name(), variable));
    return new Judgment(
        hypotheses, atoms, formula, head, atomsNamed, NameMap.copyOf(variables).plus(more), path);
  }

  static List<Premise> numbered(List<Atom> atoms, int after, Set<Integer> marks) {
    List<Premise> named = new ArrayList<>();
    for (Atom atom : atoms) {
      named.add(new Premise("a" + (after + named.size() + 1), atom, Premise.NONE, marks));
    }
    return named;
  }
}
