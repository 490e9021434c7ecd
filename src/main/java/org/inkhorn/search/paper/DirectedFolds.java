package org.inkhorn.search.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Chooses the instances of Fold that lead to the goal's head. A clause's body need not fix all its
 * variables, as in {@code Star(x, x)}, so their values are read off an atom that is wanted: one of
 * the head, or a premise of a clause that would give a wanted atom.
 */
final class DirectedFolds {
  /** How many clauses may lie between a wanted atom and the head. */
  static final int DEEPEST = 2;

  private static final int MOST_WANTED = 24;

  /** A clause, with values for some of its variables. */
  record Instance(Clause clause, Map<Var, Term> given) {}

  private final Judgment goal;
  private final PremiseMatcher matcher;
  private final Set<Instance> instances = new LinkedHashSet<>();
  private final Set<Atom> seen = new HashSet<>();

  /** The variables of wanted atoms for which any value will do. */
  private final Set<Var> unknown;

  private DirectedFolds(Judgment goal, PremiseMatcher matcher) {
    this.goal = goal;
    this.matcher = matcher;
    unknown = new HashSet<>(goal.head().witnesses());
  }

  /** Those nearest to the head come first. */
  static List<Instance> of(Judgment goal, PremiseMatcher matcher) {
    DirectedFolds folds = new DirectedFolds(goal, matcher);
    List<Atom> wanted = goal.head().atoms();
    for (int depth = 0; depth <= DEEPEST; depth++) {
      wanted = folds.premisesFor(wanted, depth == 0);
    }
    return List.copyOf(folds.instances);
  }

  private List<Atom> premisesFor(List<Atom> atoms, boolean inHead) {
    List<Atom> premises = new ArrayList<>();
    for (Atom wanted : atoms) {
      if (!inHead && (seen.size() >= MOST_WANTED || !seen.add(wanted))) {
        continue;
      }
      for (Clause clause : wanted.predicate().clauses()) {
        Map<Var, Term> given = towards(clause, wanted);
        boolean fits = fits(clause, given, wanted);
        // Valid can use an atom that is the head's at only some of the values that φ allows.
        if (fits || inHead) {
          instances.add(new Instance(clause, given));
        }
        if (fits) {
          premises.addAll(body(clause, given));
          for (Map<Var, Term> more : alongFacts(clause, given)) {
            instances.add(new Instance(clause, more));
            premises.addAll(body(clause, more));
          }
        }
      }
    }
    return premises;
  }

  /** The values that make the clause conclude the wanted atom, as far as that is known. */
  private Map<Var, Term> towards(Clause clause, Atom wanted) {
    List<Term> patterns = clause.head().arguments();
    Matcher reading = new Matcher(Map.of());
    // A repeated variable keeps its first value, so the known arguments go first.
    for (int i = 0; i < patterns.size(); i++) {
      if (isKnown(wanted.argument(i))) {
        reading.match(List.of(patterns.get(i)), List.of(wanted.argument(i)));
      }
    }
    Map<Var, Term> given =
        new LinkedHashMap<>(
            reading
                .match(patterns, wanted.arguments())
                .guess(Terms.TRUE, goal.formula())
                .bindings());
    given.values().removeIf(value -> !isKnown(value));
    return given;
  }

  /** The ways to fix more variables by matching a condition such as {@code edge(x, y)} with φ. */
  private List<Map<Var, Term>> alongFacts(Clause clause, Map<Var, Term> given) {
    List<Map<Var, Term>> ways = new ArrayList<>();
    for (Term condition : Terms.conjuncts(clause.constraint())) {
      if (!(condition instanceof App call && call.symbol() instanceof Symbol.Uninterpreted)
          || Terms.isBound(condition, given)) {
        continue;
      }
      for (Term fact : Terms.conjuncts(Terms.and(goal.formula()))) {
        if (Terms.is(fact, call.symbol())) {
          Map<Var, Term> more =
              new Matcher(given).match(call.arguments(), Terms.arguments(fact)).bindings();
          if (Terms.isBound(condition, more)
              && matcher.implies(Terms.substitute(condition, more))) {
            ways.add(more);
          }
        }
      }
    }
    return ways;
  }

  private boolean fits(Clause clause, Map<Var, Term> given, Atom wanted) {
    for (int i = 0; i < wanted.arguments().size(); i++) {
      Term pattern = clause.head().argument(i);
      Term target = wanted.argument(i);
      if (isKnown(target)
          && Terms.isBound(pattern, given)
          && !matcher.implies(Terms.eq(Terms.substitute(pattern, given), target))) {
        return false;
      }
    }
    return true;
  }

  private List<Atom> body(Clause clause, Map<Var, Term> given) {
    Map<Var, Term> sigma = new HashMap<>(given);
    for (Var variable : clause.variables()) {
      if (!sigma.containsKey(variable)) {
        Var any = new Var("?" + variable.name(), variable.sort());
        unknown.add(any);
        sigma.put(variable, any);
      }
    }
    return clause.body().stream().map(atom -> Simplifier.simplify(atom.substitute(sigma))).toList();
  }

  private boolean isKnown(Term term) {
    return Collections.disjoint(Terms.variables(term), unknown);
  }
}
