package org.inkhorn.search.bounded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Bounds a conclusion from above by a formula, so that bounded model checking can look for values
 * at which it fails. The clauses are unfolded to some depth. Whatever lies deeper, or mentions a
 * variable that the arguments do not determine, is taken to hold.
 */
public final class ConclusionBound {
  private static final int MOST_CLAUSE_INSTANCES = 400;

  private int instances;

  private ConclusionBound() {}

  /** A claim that concludes ⊥, whose counterexamples are all counterexamples to this one. */
  public static Claim query(Claim claim, int depth) {
    Head head = claim.head();
    Map<Var, Term> same = new HashMap<>();
    head.variables().forEach(variable -> same.put(variable, variable));
    Term bound = new ConclusionBound().body(head.atoms(), head.constraint(), same, depth);
    // Without atoms the conclusion is a formula as it stands, though one with a quantifier.
    Term concluded =
        head.atoms().isEmpty() ? Terms.exists(head.witnesses(), head.constraint()) : bound;
    return Claim.implying(claim.name(), claim.atoms(), claim.constraint(), concluded);
  }

  private Term body(List<Atom> atoms, Term condition, Map<Var, Term> given, int depth) {
    Map<Var, Term> values = new Matcher(given).guess(condition, List.of()).bindings();
    List<Term> parts = new ArrayList<>();
    for (Term part : Terms.conjuncts(condition)) {
      if (Terms.isBound(part, values)) {
        parts.add(Terms.substitute(part, values));
      }
    }
    for (Atom atom : depth == 0 ? List.<Atom>of() : atoms) {
      parts.add(
          Terms.or(
              atom.predicate().clauses().stream()
                  .map(clause -> clause(clause, atom, values, depth))
                  .toList()));
    }
    return Simplifier.simplify(Terms.and(parts));
  }

  /** Only those arguments of the atom count that have values. */
  private Term clause(Clause clause, Atom atom, Map<Var, Term> known, int depth) {
    if (++instances > MOST_CLAUSE_INSTANCES) {
      return Terms.TRUE;
    }
    List<Term> parts = new ArrayList<>();
    List<Term> patterns = new ArrayList<>();
    List<Term> targets = new ArrayList<>();
    for (int i = 0; i < atom.arguments().size(); i++) {
      if (Terms.isBound(atom.argument(i), known)) {
        Term target = Terms.substitute(atom.argument(i), known);
        takeApart(clause.head().argument(i), target, parts, patterns, targets);
      }
    }
    Map<Var, Term> values = Matcher.forced(patterns, targets);
    for (int i = 0; i < patterns.size(); i++) {
      if (Terms.isBound(patterns.get(i), values)) {
        parts.add(Terms.eq(Terms.substitute(patterns.get(i), values), targets.get(i)));
      }
    }
    Term fits = Simplifier.simplify(Terms.and(parts));
    return fits.equals(Terms.FALSE)
        ? fits
        : Terms.and(fits, body(clause.body(), clause.constraint(), values, depth - 1));
  }

  /**
   * Turns the constructors of a pattern into tests, and pairs its leaves with the target's parts.
   */
  private static void takeApart(
      Term pattern, Term target, List<Term> tests, List<Term> leaves, List<Term> parts) {
    Symbol.Constructor constructor = Terms.constructor(pattern);
    if (constructor == null) {
      leaves.add(pattern);
      parts.add(target);
      return;
    }
    tests.add(Terms.app(new Symbol.Tester(constructor), target));
    for (int i = 0; i < constructor.fieldSorts().size(); i++) {
      Term field = Terms.app(new Symbol.Selector(constructor, i), target);
      takeApart(Terms.arguments(pattern).get(i), field, tests, leaves, parts);
    }
  }
}
