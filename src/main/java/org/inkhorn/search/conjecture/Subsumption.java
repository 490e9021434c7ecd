package org.inkhorn.search.conjecture;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.plan.SyntacticMatch;
import org.jspecify.annotations.Nullable;

/** Matches the atoms of one candidate with those of another, by their form alone. */
final class Subsumption {
  private Subsumption() {}

  /** Whether the special one is an instance of the general one, perhaps with more premises. */
  static boolean holds(Candidate general, Candidate special) {
    if (general.head().atoms().size() != special.head().atoms().size()
        || general.head().witnesses().size() != special.head().witnesses().size()) {
      return false;
    }
    Map<Var, Term> sigma =
        SyntacticMatch.of(
            Atom.argumentsOf(general.head().atoms()),
            Atom.argumentsOf(special.head().atoms()),
            Map.of());
    return sigma != null
        && general.head().atoms().stream()
            .map(atom -> atom.substitute(sigma))
            .toList()
            .equals(special.head().atoms())
        && holds(general, 0, special, sigma);
  }

  private static boolean holds(
      Candidate general, int next, Candidate special, Map<Var, Term> sigma) {
    if (next == general.atoms().size()) {
      Set<Term> known =
          special.conditions().stream().map(NormalForm::of).collect(Collectors.toSet());
      known.add(Terms.TRUE);
      return NormalForm.of(general.head().constraint(), sigma)
              .equals(NormalForm.of(special.head().constraint()))
          && general.conditions().stream().allMatch(c -> known.contains(NormalForm.of(c, sigma)));
    }
    for (Atom target : special.atoms()) {
      Map<Var, Term> more = match(general.atoms().get(next), target, sigma);
      if (more != null && holds(general, next + 1, special, more)) {
        return true;
      }
    }
    return false;
  }

  /** σ with the values that make the pattern the target; null if there are none. */
  static @Nullable Map<Var, Term> match(Atom pattern, Atom target, Map<Var, Term> sigma) {
    return pattern.predicate().equals(target.predicate())
        ? SyntacticMatch.of(pattern.arguments(), target.arguments(), sigma)
        : null;
  }
}
