package org.inkhorn.search.branch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * How a clause's head fits a normal atom.
 *
 * @param condition what the clause asks of the atom's own variables
 * @param blocked for each argument, the terms that would have to be taken apart before the head
 *     matches
 */
public record ClauseFit(int clause, Term condition, List<List<Term>> blocked) {
  /** One for each clause whose head does not clash with the atom. */
  public static List<ClauseFit> all(Atom atom) {
    List<ClauseFit> fits = new ArrayList<>();
    for (int i = 0; i < atom.predicate().clauses().size(); i++) {
      ClauseFit fit = of(i, atom.predicate().clauses().get(i), atom);
      if (fit != null) {
        fits.add(fit);
      }
    }
    return fits;
  }

  private static @Nullable ClauseFit of(int index, Clause clause, Atom atom) {
    List<List<Term>> blocked = new ArrayList<>();
    List<Term> patterns = new ArrayList<>();
    List<Term> targets = new ArrayList<>();
    for (int i = 0; i < atom.arguments().size(); i++) {
      Alignment argument =
          Alignment.of(List.of(clause.head().argument(i)), List.of(atom.argument(i)));
      if (argument == null) {
        return null;
      }
      patterns.addAll(argument.leaves());
      targets.addAll(argument.parts());
      blocked.add(argument.blocked());
    }
    Map<Var, Term> sigma = Matcher.forced(patterns, targets);
    List<Term> parts = new ArrayList<>();
    for (int i = 0; i < patterns.size(); i++) {
      if (Terms.isBound(patterns.get(i), sigma)) {
        parts.add(Terms.eq(Terms.substitute(patterns.get(i), sigma), targets.get(i)));
      }
    }
    Terms.conjuncts(clause.constraint()).stream()
        .filter(part -> Terms.isBound(part, sigma))
        .forEach(part -> parts.add(Terms.substitute(part, sigma)));
    Term condition = NormalForm.of(Terms.and(parts));
    return condition.equals(Terms.FALSE) ? null : new ClauseFit(index, condition, blocked);
  }
}
