package org.inkhorn.tactic.equational;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * How a law fits a goal, so far. Never changes.
 *
 * @param values terms of the goal for variables of the law
 * @param atoms the names of the goal's atoms, by those of the law's premises
 */
record Instance(Map<Var, Term> values, Map<String, String> atoms) {
  static final Instance EMPTY = new Instance(Map.of(), Map.of());

  Instance binding(Var variable, Term value) {
    Map<Var, Term> more = new HashMap<>(values);
    more.put(variable, value);
    return new Instance(more, atoms);
  }

  Instance using(String premise, String atom) {
    Map<String, String> more = new HashMap<>(atoms);
    more.put(premise, atom);
    return new Instance(values, more);
  }

  /** With the one unbound variable of a sum solved for, if that can be done. */
  Instance solving(Term sum, Term target) {
    return new Instance(new Matcher(values).match(List.of(sum), List.of(target)).bindings(), atoms);
  }

  boolean binds(Term pattern) {
    return Terms.isBound(pattern, values);
  }

  boolean binds(Collection<? extends Term> patterns) {
    return Terms.isBound(patterns, values);
  }

  boolean hasAtomFor(String premise) {
    return atoms.containsKey(premise);
  }

  String atomFor(String premise) {
    return Objects.requireNonNull(atoms.get(premise));
  }

  Term of(Term pattern) {
    return Simplifier.simplify(Terms.substitute(pattern, values));
  }

  List<Term> of(List<Term> patterns) {
    return patterns.stream().map(this::of).toList();
  }
}
