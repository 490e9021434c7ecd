package org.inkhorn.search.testing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.testing.CompiledClause.Expression;
import org.inkhorn.search.testing.CompiledClause.Pattern;
import org.inkhorn.search.testing.values.ValueCache;

/**
 * Compiles a clause for a given choice of known arguments. It orders the conditions and premises so
 * that as little as possible is guessed: first a condition that can be checked or solved, then a
 * call whose inputs are known, then a relation that produces values, and only then a random guess.
 * Each instruction reads only slots that earlier ones have filled.
 */
final class ClauseCompiler {
  private final CompiledClause routine;
  private final Map<Predicate, Mode> modes;
  private final TermCompiler terms;
  private final boolean forward;

  private final List<Term> conditions = new ArrayList<>();
  private final Map<Integer, Atom> premises = new LinkedHashMap<>();

  private ClauseCompiler(
      Clause clause, Map<Predicate, Mode> modes, ValueCache cache, boolean forward) {
    terms = new TermCompiler(cache, conditions::add);
    routine = new CompiledClause(clause);
    this.modes = modes;
    this.forward = forward;
  }

  /**
   * The arguments at the {@code known} positions are given. For {@code forward}, see {@link
   * ClauseRunner#compile}.
   */
  static CompiledClause compile(
      Clause clause, BitSet known, Map<Predicate, Mode> modes, ValueCache cache, boolean forward) {
    return new ClauseCompiler(clause, modes, cache, forward).compile(known);
  }

  private CompiledClause compile(BitSet known) {
    Clause clause = routine.clause;
    Map<Var, Term> expansion = new LinkedHashMap<>();
    clause.variables().forEach(variable -> expansion.put(variable, Records.expanded(variable)));
    UnaryOperator<Term> expand = term -> Simplifier.simplify(Terms.substitute(term, expansion));
    Atom head = clause.head().map(expand);
    conditions.addAll(Terms.conjuncts(expand.apply(clause.constraint())));
    clause.body().forEach(atom -> premises.put(premises.size(), atom.map(expand)));
    known.stream()
        .forEach(position -> routine.parameters.add(terms.pattern(head.argument(position))));
    while (!conditions.isEmpty() || !premises.isEmpty()) {
      if (!scheduleCondition() && !scheduleReadyCall() && !scheduleGenerator()) {
        guess(mostUsefulUnknown());
      }
    }
    Terms.variables(expansion.values()).stream()
        .filter(variable -> !terms.known().contains(variable))
        .forEach(this::guess);
    head.arguments().forEach(argument -> routine.head.add(terms.expression(argument)));
    expansion.forEach((variable, term) -> routine.variables.put(variable, terms.expression(term)));
    routine.slotCount = terms.known().size();
    return routine;
  }

  private boolean scheduleCondition() {
    for (int i = 0; i < conditions.size(); i++) {
      Term condition = conditions.get(i);
      List<Term> sides = Terms.arguments(condition);
      if (terms.isKnown(condition) || condition instanceof Var) {
        return schedule(i, Terms.TRUE, condition);
      }
      if (Terms.is(condition, Op.NOT) && sides.get(0) instanceof Var) {
        return schedule(i, Terms.FALSE, sides.get(0));
      }
      if (!Terms.is(condition, Op.EQ)) {
        continue;
      }
      for (int side = 0; side < 2; side++) {
        Term other = sides.get(1 - side);
        if (terms.isKnown(sides.get(side))
            && (other instanceof Var || Terms.constructor(other) != null)) {
          return schedule(i, sides.get(side), other);
        }
      }
      Term difference =
          sides.get(0).sort().isNumeric()
              ? Linear.difference(sides.get(0), sides.get(1)).toTerm()
              : null;
      if (difference != null && terms.solvable(difference) != null) {
        return schedule(i, new Term.Num(Rational.ZERO, difference.sort()), difference);
      }
    }
    return false;
  }

  private boolean schedule(int condition, Term value, Term pattern) {
    conditions.remove(condition);
    routine.instructions.add(
        new CompiledClause.Match(terms.expression(value), terms.pattern(pattern)));
    return true;
  }

  private boolean scheduleReadyCall() {
    for (Map.Entry<Integer, Atom> premise : premises.entrySet()) {
      Atom atom = premise.getValue();
      Mode mode = modes.get(atom.predicate());
      if (mode != null && mode.inputs(atom).stream().allMatch(terms::isKnown)) {
        return call(premise.getKey(), mode.inputPositions(), true);
      }
      if (mode == null && !forward && atom.arguments().stream().allMatch(terms::isKnown)) {
        return call(premise.getKey(), knownPositions(atom), false);
      }
    }
    return false;
  }

  /** A relation may produce its own arguments, unless a function is about to compute them. */
  private boolean scheduleGenerator() {
    Set<Var> computed = computed();
    int best = -1;
    BitSet bestKnown = new BitSet();
    for (Map.Entry<Integer, Atom> premise : premises.entrySet()) {
      Atom atom = premise.getValue();
      BitSet known = forward ? new BitSet() : knownPositions(atom);
      boolean free =
          !modes.containsKey(atom.predicate())
              && (forward || Collections.disjoint(Terms.variables(atom.arguments()), computed));
      if (free && (best < 0 || known.cardinality() > bestKnown.cardinality())) {
        best = premise.getKey();
        bestKnown = known;
      }
    }
    return best >= 0 && call(best, bestKnown, false);
  }

  private Set<Var> computed() {
    Set<Var> computed = new HashSet<>();
    for (Atom atom : premises.values()) {
      Mode mode = modes.get(atom.predicate());
      if (mode != null) {
        Set<Var> outputs = Terms.variables(mode.outputs(atom));
        outputs.removeAll(Terms.variables(mode.inputs(atom)));
        computed.addAll(outputs);
      }
    }
    computed.removeAll(terms.known());
    return computed;
  }

  /** Best is an input of a function that nothing else will give, neither a call nor an equation. */
  private Var mostUsefulUnknown() {
    List<Term> wanted = new ArrayList<>();
    premises.values().stream()
        .filter(atom -> modes.containsKey(atom.predicate()))
        .forEach(
            atom ->
                wanted.addAll(Objects.requireNonNull(modes.get(atom.predicate())).inputs(atom)));
    wanted.addAll(Atom.argumentsOf(premises.values()));
    wanted.addAll(conditions);
    Set<Var> computed = computed();
    Set<Term> defined = new HashSet<>();
    for (Term condition : conditions) {
      List<Term> sides = Terms.arguments(condition);
      if (Terms.is(condition, Op.EQ)) {
        defined.addAll(sides.stream().filter(Var.class::isInstance).limit(1).toList());
        for (int side = 0; side < 2; side++) {
          if (sides.get(side) instanceof Var v && computed.contains(v)) {
            defined.addAll(Terms.variables(sides.get(1 - side)));
          }
        }
      }
    }
    return Terms.variables(wanted).stream()
        .filter(variable -> !terms.known().contains(variable))
        .min(
            Comparator.comparing(
                variable -> computed.contains(variable) ? 2 : defined.contains(variable) ? 1 : 0))
        .orElseThrow();
  }

  private boolean call(int premise, BitSet known, boolean function) {
    Atom atom = Objects.requireNonNull(premises.remove(premise));
    List<Expression> given =
        known.stream().mapToObj(position -> terms.expression(atom.argument(position))).toList();
    List<Pattern> results = new ArrayList<>();
    for (int i = 0; i < atom.arguments().size(); i++) {
      results.add(known.get(i) ? (value, unused) -> true : terms.pattern(atom.argument(i)));
    }
    routine.instructions.add(
        new CompiledClause.Call(premise, atom.predicate(), known, function, given, results));
    return true;
  }

  private void guess(Var variable) {
    routine.instructions.add(new CompiledClause.Guess(terms.newSlot(variable), variable.sort()));
  }

  private BitSet knownPositions(Atom atom) {
    BitSet known = new BitSet();
    for (int i = 0; i < atom.arguments().size(); i++) {
      known.set(i, terms.isKnown(atom.argument(i)));
    }
    return known;
  }
}
