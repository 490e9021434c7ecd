package org.inkhorn.frontend.smtlib.axioms;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * {@code function(patterns) = value} wherever the guard holds. The patterns are made of
 * constructors and of variables that occur once, and in no other case. They bind all the rest.
 */
public record DefiningCase(
    Symbol.Uninterpreted function, List<Term> patterns, Term guard, Term value) {
  /** Whether the two plainly never give different values to the same arguments. */
  public boolean agreesWith(DefiningCase other) {
    Map<Var, Term> common = new HashMap<>();
    return !unify(patterns, other.patterns, common)
        || at(value, common).equals(at(other.value, common))
        || Guards.exclude(at(guard, common), at(other.guard, common));
  }

  public boolean takesApart() {
    return !patterns.stream().allMatch(Var.class::isInstance);
  }

  public boolean isRecursive() {
    return Terms.subterms(List.of(guard, value)).anyMatch(part -> Terms.is(part, function));
  }

  private static Term at(Term term, Map<Var, Term> values) {
    return Simplifier.simplify(Terms.substitute(term, values));
  }

  /** No variable occurs twice, so none is met again once it has a value. */
  private static boolean unify(List<Term> these, List<Term> those, Map<Var, Term> values) {
    for (int i = 0; i < these.size(); i++) {
      Term one = these.get(i);
      Term other = those.get(i);
      if (one instanceof Var variable) {
        values.put(variable, other);
      } else if (other instanceof Var variable) {
        values.put(variable, one);
      } else if (!(one instanceof App app)
          || !Terms.is(other, app.symbol())
          || !unify(app.arguments(), Terms.arguments(other), values)) {
        return false;
      }
    }
    return true;
  }
}
