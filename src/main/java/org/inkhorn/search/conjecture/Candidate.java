package org.inkhorn.search.conjecture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;

/**
 * A claim that might serve as a lemma.
 *
 * @param shape a word for its form, such as {@code trans}, to name it by; empty if it has none
 */
record Candidate(List<Atom> atoms, List<Term> conditions, Head head, String shape) {
  Candidate {
    atoms = List.copyOf(new LinkedHashSet<>(atoms));
    conditions = Terms.conjuncts(Terms.and(conditions));
  }

  static Candidate of(Claim claim) {
    return new Candidate(claim.atoms(), List.of(claim.constraint()), claim.head(), "");
  }

  static Candidate of(String shape, Atom conclusion, Atom... premises) {
    return new Candidate(List.of(premises), List.of(), Head.of(conclusion), shape);
  }

  /** That the premises imply a formula. */
  static Candidate of(String shape, Term conclusion, Atom... premises) {
    return new Candidate(List.of(premises), List.of(Terms.not(conclusion)), Head.BOTTOM, shape);
  }

  Claim claim() {
    return new Claim("conjecture", atoms, Terms.and(conditions), head);
  }

  Candidate map(UnaryOperator<Term> change) {
    return new Candidate(
        atoms.stream().map(atom -> atom.map(change)).toList(),
        conditions.stream().map(change).toList(),
        new Head(
            head.witnesses(),
            head.atoms().stream().map(atom -> atom.map(change)).toList(),
            head.constraint() instanceof Term.Truth
                ? head.constraint()
                : change.apply(head.constraint())),
        shape);
  }

  Candidate withAtoms(List<Atom> others) {
    return new Candidate(others, conditions, head, shape);
  }

  Candidate withConditions(List<Term> others) {
    return new Candidate(atoms, others, head, shape);
  }

  Candidate concluding(Head other) {
    return new Candidate(atoms, conditions, other, shape);
  }

  Candidate without(Atom atom) {
    return withAtoms(atoms.stream().filter(each -> !each.equals(atom)).toList());
  }

  Candidate without(Term condition) {
    return withConditions(conditions.stream().filter(each -> !each.equals(condition)).toList());
  }

  /** The arguments of the premises, the conditions, and then the terms of the head. */
  List<Term> terms() {
    List<Term> terms = Atom.argumentsOf(atoms);
    terms.addAll(conditions);
    terms.addAll(Atom.argumentsOf(head.atoms()));
    terms.addAll(Terms.conjuncts(head.isBottom() ? Terms.TRUE : head.constraint()));
    return terms;
  }

  Set<Predicate> predicates() {
    return claim().predicates();
  }

  /** One that keeps all the claim's predicates and adds to them mostly restates a stuck case. */
  boolean restates(Candidate claim) {
    return !claim.atoms().isEmpty()
        && atoms.size() > claim.atoms().size()
        && predicates().containsAll(claim.predicates());
  }

  int size() {
    return terms().stream().mapToInt(Term::size).sum() + 2 * atoms.size();
  }

  /** A variable of that sort that the candidate does not have, named like the given one. */
  Var fresh(Var like) {
    return like.fresh(Terms.variables(terms()).stream().map(Var::name).collect(Collectors.toSet()));
  }

  /** The same for candidates that differ only in their names and, mostly, their order. */
  Candidate key() {
    List<Atom> ordered = new ArrayList<>(atoms);
    ordered.sort(
        Comparator.comparing((Atom atom) -> atom.predicate().name())
            .thenComparing(atom -> atom.arguments().stream().mapToInt(Term::size).sum()));
    Set<Var> variables = Terms.variables(Atom.argumentsOf(head.atoms()));
    variables.addAll(Terms.variables(withAtoms(ordered).terms()));
    variables.addAll(head.witnesses());
    Map<Var, Var> names = new HashMap<>();
    variables.forEach(v -> names.put(v, new Var("v" + names.size(), v.sort())));
    Candidate renamed =
        withAtoms(ordered).map(term -> NormalForm.of(Terms.substitute(term, names)));
    return new Candidate(
        renamed.atoms,
        renamed.conditions.stream().sorted(Comparator.comparing(Term::hashCode)).toList(),
        new Head(
            head.witnesses().stream().map(names::get).toList(),
            renamed.head.atoms(),
            renamed.head.constraint()),
        "");
  }
}
