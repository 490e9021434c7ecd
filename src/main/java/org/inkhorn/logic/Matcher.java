package org.inkhorn.logic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds values for the variables of patterns, by a fixed rule that saved scripts depend on.
 * Patterns and targets are separate name spaces.
 *
 * <p>First, left to right, a bare variable takes its target and equal constructors are matched
 * field by field. Then, until nothing changes, a sum is solved for its one unbound variable, if
 * that occurs once and with coefficient 1 or −1. Every such binding is forced: it holds whenever
 * the patterns equal the targets. The caller still has to check that they do.
 */
public final class Matcher {
  /** Values are not built from larger terms, which keeps chains of definitions from blowing up. */
  private static final int LARGEST_DEFINITION = 200;

  private record Pair(Term pattern, Term target) {}

  private final Map<Var, Term> bindings;
  private List<Pair> waiting = new ArrayList<>();

  public Matcher(Map<Var, ? extends Term> given) {
    bindings = new LinkedHashMap<>(given);
  }

  /** The forced bindings, when none is given. The caller may change the map. */
  public static Map<Var, Term> forced(List<? extends Term> patterns, List<Term> targets) {
    return new Matcher(Map.of()).match(List.copyOf(patterns), targets).bindings;
  }

  public Map<Var, Term> bindings() {
    return Collections.unmodifiableMap(bindings);
  }

  /** Adds the forced bindings. */
  public Matcher match(List<Term> patterns, List<Term> targets) {
    for (int i = 0; i < patterns.size(); i++) {
      descend(patterns.get(i), targets.get(i));
    }
    settle();
    return this;
  }

  /**
   * Goes on to bindings that are only good guesses. A constructor pattern is matched with what the
   * {@code known} equations say its target is, or else with the target's selectors; and an equation
   * among the {@code conditions} defines a variable from bound ones.
   */
  public Matcher guess(Term conditions, List<Term> known) {
    List<Term> unused = new ArrayList<>(Terms.conjuncts(conditions));
    boolean progress = true;
    while (progress) {
      progress = openConstructors(known);
      for (Iterator<Term> each = unused.iterator(); each.hasNext(); ) {
        if (define(each.next())) {
          each.remove();
          progress = true;
        }
      }
      settle();
    }
    return this;
  }

  private void descend(Term pattern, Term target) {
    if (pattern instanceof Var variable) {
      bindings.putIfAbsent(variable, target);
      return;
    }
    Symbol.Constructor constructor = Terms.constructor(pattern);
    if (constructor != null && Terms.is(target, constructor)) {
      for (int i = 0; i < constructor.fieldSorts().size(); i++) {
        descend(Terms.arguments(pattern).get(i), Terms.arguments(target).get(i));
      }
    } else {
      waiting.add(new Pair(pattern, target));
    }
  }

  private void settle() {
    int before = -1;
    while (before != bindings.size()) {
      before = bindings.size();
      waiting.removeIf(
          pair ->
              isBound(pair.pattern())
                  || (pair.pattern().sort().isNumeric() && solve(pair.pattern(), pair.target())));
    }
  }

  private boolean solve(Term pattern, Term target) {
    Linear sum = Linear.of(pattern);
    List<Term> open = sum.coefficients().keySet().stream().filter(part -> !isBound(part)).toList();
    if (open.size() != 1 || !(open.get(0) instanceof Var unknown)) {
      return false;
    }
    Term rest = sum.solveFor(unknown);
    if (rest == null) {
      return false;
    }
    // pattern = ±(unknown − rest), so unknown = rest ± target.
    Term known = Terms.substitute(rest, bindings);
    boolean added = Rational.ONE.equals(sum.coefficients().get(unknown));
    bindings.put(
        unknown,
        Simplifier.simplify(
            added ? Terms.app(Op.ADD, target, known) : Terms.app(Op.SUB, known, target)));
    return true;
  }

  private boolean openConstructors(List<Term> known) {
    List<Pair> pairs = waiting;
    waiting = new ArrayList<>();
    boolean progress = false;
    for (Pair pair : pairs) {
      Symbol.Constructor constructor = Terms.constructor(pair.pattern());
      if (constructor == null) {
        waiting.add(pair);
      } else {
        descend(pair.pattern(), asBuiltBy(constructor, pair.target(), known));
        progress = true;
      }
    }
    return progress;
  }

  private static Term asBuiltBy(Symbol.Constructor constructor, Term target, List<Term> known) {
    for (Term fact : known) {
      List<Term> sides = Terms.arguments(fact);
      int side = Terms.is(fact, Op.EQ) ? sides.indexOf(target) : -1;
      if (side >= 0 && Terms.is(sides.get(1 - side), constructor)) {
        return sides.get(1 - side);
      }
    }
    return new App(
        constructor,
        IntStream.range(0, constructor.fieldSorts().size())
            .mapToObj(i -> Terms.app(new Symbol.Selector(constructor, i), target))
            .toList());
  }

  /** Returns whether the condition has nothing more to give. */
  private boolean define(Term condition) {
    boolean negated = Terms.is(condition, Op.NOT);
    if ((negated ? Terms.arguments(condition).get(0) : condition) instanceof Var flag) {
      bindings.putIfAbsent(flag, Terms.truth(!negated));
      return true;
    }
    if (!Terms.is(condition, Op.EQ) || isBound(condition)) {
      return true;
    }
    List<Term> sides = Terms.arguments(condition);
    for (int side = 0; side < 2; side++) {
      if (isBound(sides.get(side))) {
        Term value = Terms.substitute(sides.get(side), bindings);
        if (value.size() <= LARGEST_DEFINITION) {
          descend(sides.get(1 - side), value);
        }
        return true;
      }
    }
    return false;
  }

  private boolean isBound(Term pattern) {
    return Terms.isBound(pattern, bindings);
  }
}
