package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.jspecify.annotations.Nullable;

/** One-way matching of normal terms. */
public final class Patterns {
  private Patterns() {}

  /** Extends σ, or gives null. A sum that still has two unknowns is let through. */
  public static @Nullable Map<Var, Term> match(
      List<Term> patterns, List<Term> targets, Map<Var, Term> given) {
    for (int i = 0; i < patterns.size(); i++) {
      // Most matches fail here, before anything is copied.
      Term known = patterns.get(i) instanceof Var variable ? given.get(variable) : null;
      Symbol.Constructor constructor = Terms.constructor(patterns.get(i));
      if ((known != null && !known.equals(targets.get(i)))
          || (constructor != null && !Terms.is(targets.get(i), constructor))) {
        return null;
      }
    }
    Map<Var, Term> sigma = new HashMap<>(given);
    List<Term> others = new ArrayList<>();
    List<Term> otherTargets = new ArrayList<>();
    for (int i = 0; i < patterns.size(); i++) {
      if (!descend(patterns.get(i), targets.get(i), sigma, others, otherTargets)) {
        return null;
      }
    }
    if (!others.isEmpty()) {
      new Matcher(sigma)
          .match(others, otherTargets)
          .bindings()
          .forEach(
              (variable, value) -> sigma.computeIfAbsent(variable, unused -> NormalForm.of(value)));
    }
    for (int i = 0; i < others.size(); i++) {
      if (Terms.isBound(others.get(i), sigma)
          && !NormalForm.of(others.get(i), sigma).equals(otherTargets.get(i))) {
        return null;
      }
    }
    return sigma;
  }

  /** A σ that makes the patterns equal to the targets, or null. */
  static @Nullable Map<Var, Term> matchWholly(List<Term> patterns, List<Term> targets) {
    Map<Var, Term> sigma = match(patterns, targets, Map.of());
    return sigma != null && Terms.isBound(patterns, sigma) ? sigma : null;
  }

  private static boolean descend(
      Term pattern, Term target, Map<Var, Term> sigma, List<Term> others, List<Term> otherTargets) {
    if (pattern instanceof Var variable) {
      return target.equals(sigma.computeIfAbsent(variable, unused -> target));
    }
    Symbol.Constructor constructor = Terms.constructor(pattern);
    if (constructor == null) {
      others.add(pattern);
      otherTargets.add(target);
      return true;
    }
    boolean fits = Terms.is(target, constructor);
    for (int i = 0; fits && i < constructor.fieldSorts().size(); i++) {
      fits =
          descend(
              Terms.arguments(pattern).get(i),
              Terms.arguments(target).get(i),
              sigma,
              others,
              otherTargets);
    }
    return fits;
  }
}
