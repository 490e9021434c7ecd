package org.inkhorn.search.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** One-way matching, symbol by symbol. It knows no arithmetic, and matches no quantifier. */
public final class SyntacticMatch {
  private SyntacticMatch() {}

  /** The given σ with the values that make the patterns the targets; null if there are none. */
  public static @Nullable Map<Var, Term> of(
      List<Term> patterns, List<Term> targets, Map<Var, Term> given) {
    Map<Var, Term> sigma = new HashMap<>(given);
    return bindAll(patterns, targets, sigma) ? sigma : null;
  }

  private static boolean bindAll(List<Term> patterns, List<Term> targets, Map<Var, Term> sigma) {
    return patterns.size() == targets.size()
        && IntStream.range(0, patterns.size())
            .allMatch(i -> bind(patterns.get(i), targets.get(i), sigma));
  }

  private static boolean bind(Term pattern, Term target, Map<Var, Term> sigma) {
    if (pattern instanceof Var variable) {
      return variable.sort().equals(target.sort())
          && target.equals(sigma.computeIfAbsent(variable, unused -> target));
    }
    return pattern instanceof App app
        ? Terms.is(target, app.symbol()) && bindAll(app.arguments(), Terms.arguments(target), sigma)
        : !Terms.isQuantified(pattern) && pattern.equals(target);
  }
}
