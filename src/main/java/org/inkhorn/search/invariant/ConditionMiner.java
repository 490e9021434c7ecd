package org.inkhorn.search.invariant;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.certificate.Inlining;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Parameters;

/**
 * Collects the conditions that the clauses test, said of each predicate's parameters. Invariants
 * tend to be made of these, so they serve as candidates and as guards.
 */
final class ConditionMiner {
  private static final int MOST_FOR_ONE = 60;
  private static final int LARGEST = 25;

  private final Parameters parameters;
  private final Map<Predicate, Set<Term>> found = new HashMap<>();

  ConditionMiner(Job job, Inlining inlining) {
    parameters = job.parameters();
    List<Claim> rules = new ArrayList<>();
    for (Clause goal : inlining.goals()) {
      rules.add(new Claim("", goal.body(), goal.constraint(), Head.BOTTOM));
    }
    for (Predicate predicate : inlining.predicates()) {
      for (Clause clause : inlining.clauses(predicate)) {
        List<Atom> atoms = Stream.concat(Stream.of(clause.head()), clause.body().stream()).toList();
        rules.add(new Claim("", atoms, clause.constraint(), Head.BOTTOM));
      }
    }
    for (Claim rule : rules) {
      job.budget().check();
      List<Term> terms = new ArrayList<>(List.of(rule.constraint()));
      terms.addAll(Atom.argumentsOf(rule.atoms()));
      List<Term> own =
          Terms.subterms(terms).filter(ConditionMiner::isCondition).distinct().toList();
      rule.atoms().forEach(atom -> project(own, atom));
    }
    // What one predicate tests, the predicates before and after it may have to know.
    for (int round = 0; round < 3; round++) {
      for (Claim rule : rules) {
        job.budget().check();
        for (Atom from : rule.atoms()) {
          List<Term> carried =
              of(from.predicate()).stream()
                  .map(condition -> parameters.at(from, condition))
                  .toList();
          rule.atoms().stream()
              .filter(to -> !to.predicate().equals(from.predicate()))
              .forEach(to -> project(carried, to));
        }
      }
    }
  }

  /** Those that the predicate's own clauses test come first. */
  List<Term> of(Predicate predicate) {
    return List.copyOf(found.getOrDefault(predicate, Set.of()));
  }

  static boolean isCondition(Term term) {
    if (!term.sort().equals(Sort.BOOL) || term.size() > LARGEST) {
      return false;
    }
    return term instanceof Var
        || (term instanceof App app
            && !app.arguments().isEmpty()
            && !app.argument(0).sort().equals(Sort.BOOL));
  }

  private void project(Collection<Term> conditions, Atom atom) {
    Set<Term> known = found.computeIfAbsent(atom.predicate(), unused -> new LinkedHashSet<>());
    if (known.size() >= MOST_FOR_ONE) {
      return;
    }
    Map<Var, Term> values =
        new Matcher(Map.of())
            .match(atom.arguments(), List.copyOf(parameters.of(atom.predicate())))
            .guess(Terms.TRUE, List.of())
            .bindings();
    for (Term condition : conditions) {
      if (known.size() < MOST_FOR_ONE && Terms.isBound(condition, values)) {
        Term projected = Simplifier.simplify(Terms.substitute(condition, values));
        if (!(projected instanceof Term.Truth) && !known.contains(Terms.not(projected))) {
          known.add(projected);
        }
      }
    }
  }
}
