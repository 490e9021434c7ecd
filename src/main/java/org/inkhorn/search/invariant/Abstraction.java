package org.inkhorn.search.invariant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.run.Records;
import org.jspecify.annotations.Nullable;

/**
 * The strongest formula of a fixed shape that holds at the points seen so far, for one predicate.
 */
final class Abstraction {
  private static final int MOST_FOR_PAIRS = 16;

  /** How rich a shape to use. */
  enum Detail {
    /** Equations, bounds and mined conditions. */
    PLAIN,
    /** Those, and remainders, separately on each side of each mined condition. */
    GUARDED,
    /** Also on each side of comparisons between parameters. */
    COMPARED
  }

  /** What holds wherever the guard does. */
  private static final class Region {
    final Term guard;
    final List<Hull> hulls = new ArrayList<>();
    final List<Range> ranges = new ArrayList<>();
    final List<Term> candidates = new ArrayList<>();
    boolean reached;

    Region(Term guard) {
      this.guard = guard;
    }

    boolean add(Map<Var, Term> point) {
      if (Terms.FALSE.equals(Evaluator.evaluate(guard, point))) {
        return false;
      }
      boolean changed = !reached;
      reached = true;
      for (Hull hull : hulls) {
        changed |= hull.add(point);
      }
      for (Range range : ranges) {
        changed |= range.add(point);
      }
      return candidates.removeIf(
              candidate -> !Terms.TRUE.equals(Evaluator.evaluate(candidate, point)))
          || changed;
    }

    Set<Term> formulas() {
      if (!reached) {
        return new LinkedHashSet<>(List.of(Terms.FALSE));
      }
      Set<Term> formulas = new LinkedHashSet<>();
      hulls.forEach(hull -> formulas.addAll(hull.equations(Integer.MAX_VALUE)));
      formulas.addAll(candidates);
      ranges.forEach(range -> range.addFormulas(formulas));
      return formulas;
    }
  }

  private final List<Var> parameters;
  private final List<Term> leaves;
  private final List<Region> regions = new ArrayList<>();
  private @Nullable List<Term> formulas;

  /** {@code extra} are further formulas to keep for as long as they hold. */
  Abstraction(
      List<Var> parameters,
      List<Term> conditions,
      List<Term> extra,
      NavigableSet<Rational> thresholds,
      Detail detail) {
    this.parameters = parameters;
    leaves = parameters.stream().flatMap(parameter -> Records.leaves(parameter).stream()).toList();
    Set<Term> candidates = new LinkedHashSet<>(extra);
    conditions.forEach(condition -> candidates.addAll(List.of(condition, Terms.not(condition))));
    Set<Term> measured = new LinkedHashSet<>();
    Set<Term> guards = new LinkedHashSet<>();
    leaves.stream()
        .filter(p -> p.sort().equals(Sort.BOOL))
        .forEach(
            flag -> {
              candidates.addAll(List.of(flag, Terms.not(flag)));
              guards.addAll(List.of(flag, Terms.not(flag)));
            });
    leaves.stream().filter(p -> p.sort().isNumeric()).forEach(measured::add);
    for (Term condition : conditions) {
      guards.addAll(List.of(condition, Terms.not(condition)));
      List<Term> sides = Terms.arguments(condition);
      if (sides.size() == 2 && sides.get(0).sort().isNumeric()) {
        Linear difference = Linear.difference(sides.get(0), sides.get(1));
        measured.add(
            Linear.difference(
                    difference.toTerm(), new Term.Num(difference.constant(), sides.get(0).sort()))
                .toTerm());
        Stream.of(Op.LE, Op.GE).forEach(op -> candidates.add(new App(op, sides)));
      }
    }
    List<Term> chosen =
        new ArrayList<>(
            detail == Detail.PLAIN
                ? List.of()
                : guards.stream().limit(detail == Detail.GUARDED ? 16 : 24).toList());
    addPairs(measured, candidates, detail == Detail.COMPARED ? chosen : new ArrayList<>());
    chosen.add(0, Terms.TRUE);
    for (Term guard : chosen.stream().distinct().limit(60).toList()) {
      Region region = new Region(guard);
      Stream.of(Sort.INT, Sort.REAL)
          .forEach(
              sort ->
                  region.hulls.add(
                      new Hull(leaves.stream().filter(p -> p.sort().equals(sort)).toList())));

      boolean whole = guard.equals(Terms.TRUE);
      NavigableSet<Rational> few =
          new TreeSet<>(List.of(Rational.of(-1), Rational.ZERO, Rational.ONE));
      measured.forEach(
          term ->
              region.ranges.add(
                  new Range(
                      term,
                      whole || leaves.contains(term) ? thresholds : few,
                      detail != Detail.PLAIN && (whole || leaves.contains(term)))));
      region.candidates.addAll(candidates);
      regions.add(region);
    }
  }

  private void addPairs(Set<Term> measured, Set<Term> candidates, List<Term> comparisons) {
    for (int i = 0; i < leaves.size(); i++) {
      Term x = leaves.get(i);
      if (x.sort().isNumeric()) {
        Stream.of(Op.GT, Op.LE)
            .forEach(
                op -> comparisons.add(Terms.app(op, x, new Term.Num(Rational.ZERO, x.sort()))));
      }
      for (Term y : leaves.subList(0, i)) {
        if (!x.sort().equals(y.sort())) {
          continue;
        }
        if (!x.sort().isNumeric()) {
          candidates.add(Terms.eq(x, y));
          comparisons.add(Terms.eq(x, y));
        } else if (leaves.size() <= MOST_FOR_PAIRS) {
          measured.addAll(List.of(Terms.app(Op.SUB, x, y), Terms.app(Op.ADD, x, y)));
          Stream.of(Op.EQ, Op.LT, Op.GT).forEach(op -> comparisons.add(Terms.app(op, x, y)));
        }
      }
    }
  }

  /** Weakens the formula to hold of these arguments too. Returns whether it changed. */
  boolean add(List<? extends @Nullable Term> arguments) {
    Map<Var, Term> point = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      Term value = arguments.get(i);
      if (value != null) {
        point.put(parameters.get(i), value);
      }
    }
    boolean changed = false;
    for (Region region : regions) {
      changed |= region.add(point);
    }
    formulas = changed ? null : formulas;
    return changed;
  }

  /** Gives up on the predicate: its formula becomes {@code true}. */
  void clear() {
    regions.clear();
    formulas = List.of();
  }

  /** Gives up the formulas that are not linear. Returns whether there were any. */
  boolean dropNonLinear() {
    formulas = null;
    return !regions.isEmpty()
        && regions.stream()
            .map(region -> region.candidates.removeIf(Polynomials::isNonLinear))
            .reduce(false, Boolean::logicalOr);
  }

  /** The conjuncts of the formula. */
  List<Term> formulas() {
    if (formulas == null) {
      Set<Term> everywhere = regions.isEmpty() ? Set.of() : regions.get(0).formulas();
      List<Term> all = new ArrayList<>(everywhere);
      for (Region region :
          regions.subList(
              everywhere.contains(Terms.FALSE) || regions.isEmpty() ? regions.size() : 1,
              regions.size())) {
        region.formulas().stream()
            .filter(f -> !everywhere.contains(f) && !f.equals(region.guard))
            .forEach(
                f ->
                    all.add(
                        f.equals(Terms.FALSE)
                            ? Terms.not(region.guard)
                            : Terms.app(Op.IMPLIES, region.guard, f)));
      }
      formulas = all;
    }
    return formulas;
  }
}
