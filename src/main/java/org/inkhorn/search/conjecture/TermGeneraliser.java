package org.inkhorn.search.conjecture;

import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;

/**
 * Makes the terms of a candidate more general, as Boyer and Moore do: it turns compound terms into
 * variables, and gives the occurrences of a variable different names. A move is kept only if the
 * tests pass, and the result implies the candidate.
 */
final class TermGeneraliser {
  private static final int MOST_FREED = 8;
  private static final int MOST_OCCURRENCES = 5;

  private final Plausibility tests;

  TermGeneraliser(Plausibility tests) {
    this.tests = tests;
  }

  Candidate generalise(Candidate candidate) {
    return apart(withFreeArguments(withPlainPremises(candidate)));
  }

  /** A premise {@code P(a - b)} becomes {@code P(a)}, with {@code a + b} for the other a's. */
  private static Candidate withPlainPremises(Candidate start) {
    Candidate current = start;
    for (int i = 0; i < Atom.argumentsOf(current.atoms()).size(); i++) {
      List<Term> arguments = Atom.argumentsOf(current.atoms());
      Term sum = arguments.get(i);
      if (!sum.sort().isNumeric() || sum instanceof Var) {
        continue;
      }
      for (Var variable : Terms.variables(sum)) {
        Var standIn = current.fresh(variable);
        Term value =
            arguments.contains(variable)
                ? null
                : Linear.difference(sum, standIn).solveFor(variable);
        if (value != null && !NormalForm.mentions(value, variable)) {
          Map<Var, Term> shift = Map.of(variable, NormalForm.of(value, Map.of(standIn, variable)));
          current = current.map(term -> NormalForm.of(term, shift));
          break;
        }
      }
    }
    return current;
  }

  private Candidate withFreeArguments(Candidate start) {
    List<Term> arguments = Atom.argumentsOf(start.atoms());
    arguments.addAll(Atom.argumentsOf(start.head().atoms()));
    List<Term> compound =
        Terms.subterms(arguments)
            .filter(term -> !(term instanceof Var))
            .filter(term -> Collections.disjoint(Terms.variables(term), start.head().witnesses()))
            .distinct()
            .sorted(Comparator.comparing(term -> -term.size()))
            .limit(MOST_FREED)
            .toList();
    Candidate current = start;
    for (Term part : compound) {
      Var fresh = current.fresh(standInFor(part));
      Candidate freed = replaced(current, part, () -> fresh);
      if (!freed.equals(current) && tests.seemsTrue(freed)) {
        current = freed;
      }
    }
    return current;
  }

  /** The tail {@code xs} lends its name to what replaces {@code Cons(x, xs)}. */
  private static Var standInFor(Term part) {
    return Terms.variables(part).stream()
        .filter(variable -> variable.sort().equals(part.sort()))
        .findFirst()
        .orElse(new Var(Variables.stem(part.sort()), part.sort()));
  }

  private Candidate apart(Candidate candidate) {
    for (Var variable : candidate.claim().variables()) {
      int count = (int) Terms.subterms(candidate.terms()).filter(variable::equals).count();
      if (count > MOST_OCCURRENCES || candidate.terms().stream().anyMatch(Terms::isQuantified)) {
        continue;
      }
      Var fresh = candidate.fresh(variable);
      for (int chosen = 1; chosen < 1 << (count - 1); chosen++) {
        int bits = chosen;
        Iterator<Term> names =
            IntStream.range(0, count)
                .<Term>mapToObj(i -> (bits >> i & 1) == 1 ? fresh : variable)
                .iterator();
        Candidate split = replaced(candidate, variable, names::next);
        if (tests.seemsTrue(split)) {
          return apart(split);
        }
      }
    }
    return candidate;
  }

  private static Candidate replaced(Candidate candidate, Term part, Supplier<Term> replacement) {
    return candidate.map(term -> replaced(term, part, replacement));
  }

  private static Term replaced(Term term, Term part, Supplier<Term> replacement) {
    if (term.equals(part)) {
      return replacement.get();
    }
    return term instanceof App app ? app.map(inner -> replaced(inner, part, replacement)) : term;
  }
}
