package org.inkhorn.smt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Finds the plainest contradictions: it solves a conjunction's equations by Robinson's unification,
 * and looks in the rest for {@code false}, or a formula beside its negation. It is trusted.
 */
final class Unification {
  /** Solved forms can grow exponentially, so it gives up at a value of more nodes than this. */
  private static final int LARGEST_VALUE = 200;

  /** Each variable equals its value wherever the conjunction holds. */
  private final Map<Var, Term> values = new HashMap<>();

  /** What else follows from the conjunction. */
  private final List<Term> unsolved = new ArrayList<>();

  private boolean tooLarge;

  private Unification() {}

  /** True only if the formulas cannot hold together. False says nothing. */
  static boolean refutes(List<Term> formulas) {
    Unification unification = new Unification();
    return unification.clashesIn(formulas) || unification.restContradicts();
  }

  private boolean clashesIn(List<Term> formulas) {
    for (Term formula : formulas) {
      List<Term> parts = Terms.arguments(formula);
      if (Terms.is(formula, Op.AND)) {
        if (clashesIn(parts)) {
          return true;
        }
      } else if (!Terms.is(formula, Op.EQ)) {
        unsolved.add(formula);
      } else if (clash(parts.get(0), parts.get(1))) {
        return true;
      }
    }
    return false;
  }

  /** Learns that the terms are equal. True if that would equate two different constructors. */
  private boolean clash(Term one, Term other) {
    if (tooLarge) {
      return false;
    }
    Term left = Terms.substitute(one, values);
    Term right = Terms.substitute(other, values);
    if (left.equals(right) || solve(left, right) || solve(right, left)) {
      return false;
    }
    if (Terms.constructor(left) == null || Terms.constructor(right) == null) {
      unsolved.add(Terms.eq(left, right));
      return false;
    }
    App built = (App) left;
    if (!Terms.is(right, built.symbol())) {
      return true;
    }
    for (int i = 0; i < built.arguments().size(); i++) {
      if (clash(built.argument(i), Terms.arguments(right).get(i))) {
        return true;
      }
    }
    return false;
  }

  private boolean solve(Term unknown, Term value) {
    if (value.size() > LARGEST_VALUE
        || !(unknown instanceof Var variable)
        || Terms.variables(value).contains(variable)) {
      return false;
    }
    Map<Var, Term> solution = Map.of(variable, value);
    for (Map.Entry<Var, Term> earlier : values.entrySet()) {
      earlier.setValue(Terms.substitute(earlier.getValue(), solution));
      tooLarge |= earlier.getValue().size() > LARGEST_VALUE;
    }
    values.put(variable, value);
    return true;
  }

  private boolean restContradicts() {
    if (tooLarge) {
      return false;
    }
    Set<Term> facts = new HashSet<>();
    for (Term formula : unsolved) {
      Term fact = Simplifier.simplify(Terms.substitute(formula, values));
      if (fact.equals(Terms.FALSE) || facts.contains(Terms.not(fact))) {
        return true;
      }
      facts.add(fact);
    }
    return false;
  }
}
