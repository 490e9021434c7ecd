package org.inkhorn.search.invariant;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.testing.Records;

/** The guards, terms and formulas that one predicate's invariant may be made of. */
final class InvariantTemplate {
  private static final int MOST_FOR_PAIRS = 16;
  private static final int MOST_REGIONS = 60;

  /** The thresholds that every bound has. */
  static final List<Rational> NEAR_ZERO = List.of(Rational.of(-1), Rational.ZERO, Rational.ONE);

  /** How rich a shape to use. */
  enum Detail {
    /** Equations, bounds and mined conditions. */
    PLAIN(0),
    /** Those, and remainders, separately on each side of each mined condition. */
    GUARDED(16),
    /** Also on each side of comparisons between parameters. */
    COMPARED(24);

    private final int mostMinedGuards;

    Detail(int mostMinedGuards) {
      this.mostMinedGuards = mostMinedGuards;
    }
  }

  private final List<Term> leaves;
  private final NavigableSet<Rational> thresholds;
  private final Detail detail;

  /** Formulas to keep for as long as they hold. */
  private final Set<Term> candidates;

  /** Terms to find bounds and remainders of. */
  private final Set<Term> measured = new LinkedHashSet<>();

  private final Set<Term> minedGuards = new LinkedHashSet<>();
  private final List<Term> comparisons = new ArrayList<>();

  /** {@code extra} are further formulas to keep for as long as they hold. */
  InvariantTemplate(
      List<Var> parameters,
      List<Term> conditions,
      List<Term> extra,
      NavigableSet<Rational> thresholds,
      Detail detail) {
    this.thresholds = thresholds;
    this.detail = detail;
    leaves = parameters.stream().flatMap(parameter -> Records.leaves(parameter).stream()).toList();
    candidates = new LinkedHashSet<>(extra);
    conditions.forEach(condition -> candidates.addAll(bothWays(condition)));
    for (Term flag : leavesOf(Sort.BOOL)) {
      candidates.addAll(bothWays(flag));
      minedGuards.addAll(bothWays(flag));
    }
    leaves.stream().filter(leaf -> leaf.sort().isNumeric()).forEach(measured::add);
    conditions.forEach(this::addCondition);
    addPairs();
  }

  /** A new region for each guard, the first of which is {@code true}. */
  List<Region> regions() {
    List<Term> guards = new ArrayList<>(List.of(Terms.TRUE));
    minedGuards.stream().limit(detail.mostMinedGuards).forEach(guards::add);
    if (detail == Detail.COMPARED) {
      guards.addAll(comparisons);
    }
    return guards.stream().distinct().limit(MOST_REGIONS).map(this::region).toList();
  }

  Region region(Term guard) {
    NavigableSet<Rational> few = new TreeSet<>(NEAR_ZERO);
    List<TermBounds> ranges = new ArrayList<>();
    for (Term term : measured) {
      boolean precise = guard.equals(Terms.TRUE) || leaves.contains(term);
      ranges.add(
          new TermBounds(term, precise ? thresholds : few, precise && detail != Detail.PLAIN));
    }
    return new Region(
        guard,
        List.of(new AffineHull(leavesOf(Sort.INT)), new AffineHull(leavesOf(Sort.REAL))),
        ranges,
        candidates);
  }

  private void addCondition(Term condition) {
    minedGuards.addAll(bothWays(condition));
    List<Term> sides = Terms.arguments(condition);
    if (sides.size() == 2 && sides.get(0).sort().isNumeric()) {
      Linear difference = Linear.difference(sides.get(0), sides.get(1));
      Term constant = new Term.Num(difference.constant(), sides.get(0).sort());
      measured.add(Linear.difference(difference.toTerm(), constant).toTerm());
      Stream.of(Op.LE, Op.GE).forEach(op -> candidates.add(new App(op, sides)));
    }
  }

  private void addPairs() {
    for (int i = 0; i < leaves.size(); i++) {
      Term x = leaves.get(i);
      if (x.sort().isNumeric()) {
        Term zero = new Term.Num(Rational.ZERO, x.sort());
        Stream.of(Op.GT, Op.LE).forEach(op -> comparisons.add(Terms.app(op, x, zero)));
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

  private List<Term> leavesOf(Sort sort) {
    return leaves.stream().filter(leaf -> leaf.sort().equals(sort)).toList();
  }

  private static List<Term> bothWays(Term formula) {
    return List.of(formula, Terms.not(formula));
  }
}
