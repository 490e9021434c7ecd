package org.inkhorn.search.array;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Job;
import org.jspecify.annotations.Nullable;

/**
 * Takes a clause apart into {@link ClausePath}s. It solves the equations that define the clause's
 * own variables, and splits on the disjunctions that hide such equations, as compilers' encodings
 * of branches do. The paths together say just what the clause says.
 */
final class PathSplitter {
  private static final int MOST_SPLITS = 40;
  private static final int LARGEST_DEFINITION = 400;

  /** No parameter's name starts with this. */
  private static final String LOCAL = "|local ";

  private final Job job;
  private final @Nullable Predicate source;
  private final Predicate target;
  private final List<ClausePath> paths = new ArrayList<>();
  private int splits;

  private PathSplitter(Job job, @Nullable Predicate source, Predicate target) {
    this.job = job;
    this.source = source;
    this.target = target;
  }

  /** The clause has at most one premise. */
  static List<ClausePath> split(Job job, Clause clause) {
    Map<Var, Term> locals = new HashMap<>();
    clause.variables().forEach(variable -> locals.put(variable, local(variable)));
    List<Term> guard = new ArrayList<>();
    Predicate source = null;
    for (Atom premise : clause.body()) {
      source = premise.predicate();
      guard.add(
          Terms.allEqual(job.parameters().of(source), premise.substitute(locals).arguments()));
    }
    guard.add(Terms.substitute(clause.constraint(), locals));
    PathSplitter splitter = new PathSplitter(job, source, clause.head().predicate());
    splitter.solve(
        Terms.conjuncts(Cells.tidy(Terms.and(guard))),
        clause.head().arguments().stream().map(term -> Cells.tidy(term, locals)).toList());
    return splitter.paths;
  }

  /** What the paths call a variable of the clause. */
  static Var local(Var variable) {
    return new Var(LOCAL + variable.name(), variable.sort());
  }

  static boolean isLocal(Term term) {
    return term instanceof Var variable && variable.name().startsWith(LOCAL);
  }

  static List<Var> locals(Collection<? extends Term> terms) {
    return Terms.variables(terms).stream().filter(PathSplitter::isLocal).toList();
  }

  private void solve(List<Term> conjuncts, List<Term> arguments) {
    List<Term> guard = conjuncts;
    List<Term> outputs = arguments;
    while (!guard.contains(Terms.FALSE)) {
      job.budget().check();
      Map<Var, Term> defined = definitions(guard);
      List<Term> next = defined.isEmpty() ? propagated(guard) : rewritten(guard, defined);
      if (defined.isEmpty() && next.equals(guard)) {
        branch(guard, outputs);
        return;
      }
      guard = Terms.conjuncts(Terms.and(next));
      outputs = rewritten(outputs, defined);
    }
  }

  private void branch(List<Term> guard, List<Term> outputs) {
    Term choice =
        guard.stream()
            .filter(formula -> Terms.is(formula, Op.OR))
            .flatMap(formula -> Terms.subterms(List.of(formula)))
            .filter(part -> part.sort().equals(Sort.BOOL) && isLocal(part))
            .findFirst()
            .orElse(null);
    Term disjunction =
        guard.stream().filter(PathSplitter::hidesDefinition).findFirst().orElse(null);
    if (choice != null && splits++ < MOST_SPLITS) {
      solve(with(guard, choice), outputs);
      solve(with(guard, Terms.not(choice)), outputs);
    } else if (disjunction != null && splits++ < MOST_SPLITS) {
      List<Term> others = new ArrayList<>(guard);
      others.remove(disjunction);
      Terms.arguments(disjunction).forEach(side -> solve(with(others, side), outputs));
    } else {
      Map<Var, Term> assigned = new LinkedHashMap<>();
      for (int i = 0; i < outputs.size(); i++) {
        assigned.put(job.parameters().of(target).get(i), outputs.get(i));
      }
      paths.add(new ClausePath(source, guard, target, assigned));
    }
  }

  private static List<Term> with(List<Term> guard, Term more) {
    return Terms.conjuncts(Terms.and(Terms.and(guard), more));
  }

  private static boolean hidesDefinition(Term formula) {
    return Terms.is(formula, Op.OR)
        && Terms.arguments(formula).stream()
            .anyMatch(side -> !definitions(Terms.conjuncts(side)).isEmpty());
  }

  private static List<Term> rewritten(List<Term> terms, Map<Var, Term> defined) {
    return terms.stream()
        .map(
            term ->
                Collections.disjoint(Terms.variables(term), defined.keySet())
                    ? term
                    : Cells.tidy(term, defined))
        .toList();
  }

  /** Unit propagation: the disjunctions without the sides that the other conjuncts settle. */
  private static List<Term> propagated(List<Term> guard) {
    Map<Term, Term> known = new HashMap<>();
    for (Term formula : guard) {
      if (!Terms.is(formula, Op.OR)) {
        known.put(formula, Terms.TRUE);
        known.put(Cells.negation(formula), Terms.FALSE);
      }
    }
    return guard.stream()
        .map(
            formula ->
                Terms.is(formula, Op.OR)
                    ? Terms.or(
                        Terms.arguments(formula).stream()
                            .map(side -> known.getOrDefault(side, side))
                            .toList())
                    : known.getOrDefault(formula, formula).equals(Terms.FALSE)
                        ? Terms.FALSE
                        : formula)
        .toList();
  }

  /** Values of locals that the conjuncts force, none of which mentions another of those locals. */
  private static Map<Var, Term> definitions(List<Term> conjuncts) {
    Map<Var, Term> defined = new HashMap<>();
    Set<Var> used = new HashSet<>();
    for (Term formula : conjuncts) {
      if (formula.size() > LARGEST_DEFINITION || Terms.is(formula, Op.OR)) {
        continue;
      }
      for (Var local : locals(List.of(formula))) {
        Term value =
            defined.containsKey(local) || used.contains(local) ? null : forced(formula, local);
        Set<Var> needed = value == null ? Set.of() : Terms.variables(value);
        if (value != null
            && !needed.contains(local)
            && Collections.disjoint(needed, defined.keySet())) {
          defined.put(local, value);
          used.addAll(needed);
          break;
        }
      }
    }
    return defined;
  }

  private static @Nullable Term forced(Term formula, Var local) {
    if (local.sort().equals(Sort.BOOL)
        && (formula.equals(local) || formula.equals(Terms.not(local)))) {
      return Terms.truth(formula.equals(local));
    }
    if (!Terms.is(formula, Op.EQ)) {
      return null;
    }
    List<Term> sides = Terms.arguments(formula);
    if (sides.get(0).sort().equals(Sort.INT)) {
      return Linear.difference(sides.get(0), sides.get(1)).solveFor(local);
    }
    for (int side = 0; side < 2; side++) {
      if (sides.get(side).equals(local)) {
        return sides.get(1 - side);
      }
      if (local.sort().equals(Sort.BOOL) && sides.get(side).equals(Terms.not(local))) {
        return Cells.negation(sides.get(1 - side));
      }
    }
    return null;
  }
}
