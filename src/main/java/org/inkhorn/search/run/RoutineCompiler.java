package org.inkhorn.search.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;
import org.inkhorn.search.run.Routine.Expression;
import org.inkhorn.search.run.Routine.Pattern;
import org.jspecify.annotations.Nullable;

/** Orders the conditions and premises of a clause so that as little as possible is guessed. */
final class RoutineCompiler {
  private final Routine routine;
  private final Map<Predicate, Mode> modes;
  private final Heap heap;
  private final boolean forward;
  private final Map<Var, Integer> slots = new HashMap<>();
  private final List<Term> conditions = new ArrayList<>();
  private final Map<Integer, Atom> premises = new LinkedHashMap<>();

  private RoutineCompiler(Clause clause, Map<Predicate, Mode> modes, Heap heap, boolean forward) {
    this.heap = heap;
    routine = new Routine(clause);
    this.modes = modes;
    this.forward = forward;
  }

  /** With {@code forward}, a premise that is no function is drawn from the facts found so far. */
  static Routine compile(
      Clause clause, BitSet known, Map<Predicate, Mode> modes, Heap heap, boolean forward) {
    return new RoutineCompiler(clause, modes, heap, forward).compile(known);
  }

  private Routine compile(BitSet known) {
    Clause clause = routine.clause;
    Map<Var, Term> expansion = new LinkedHashMap<>();
    clause.variables().forEach(variable -> expansion.put(variable, Records.expanded(variable)));
    UnaryOperator<Term> expand = term -> Simplifier.simplify(Terms.substitute(term, expansion));
    Atom head = clause.head().map(expand);
    conditions.addAll(Terms.conjuncts(expand.apply(clause.constraint())));
    clause.body().forEach(atom -> premises.put(premises.size(), atom.map(expand)));
    known.stream().forEach(position -> routine.parameters.add(pattern(head.argument(position))));
    while (!conditions.isEmpty() || !premises.isEmpty()) {
      if (!scheduleCondition() && !scheduleReadyCall() && !scheduleGenerator()) {
        guess(mostUsefulUnknown());
      }
    }
    Terms.variables(expansion.values()).stream()
        .filter(variable -> !slots.containsKey(variable))
        .forEach(this::guess);
    head.arguments().forEach(argument -> routine.head.add(expression(argument)));
    expansion.forEach((variable, term) -> routine.variables.put(variable, expression(term)));
    routine.slotCount = slots.size();
    return routine;
  }

  private boolean scheduleCondition() {
    for (int i = 0; i < conditions.size(); i++) {
      Term condition = conditions.get(i);
      List<Term> sides = Terms.arguments(condition);
      if (isKnown(condition) || condition instanceof Var) {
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
        if (isKnown(sides.get(side))
            && (other instanceof Var || Terms.constructor(other) != null)) {
          return schedule(i, sides.get(side), other);
        }
      }
      Term difference =
          sides.get(0).sort().isNumeric()
              ? Linear.difference(sides.get(0), sides.get(1)).toTerm()
              : null;
      if (difference != null && solvable(difference) != null) {
        return schedule(i, new Term.Num(Rational.ZERO, difference.sort()), difference);
      }
    }
    return false;
  }

  private boolean schedule(int condition, Term value, Term pattern) {
    conditions.remove(condition);
    routine.instructions.add(new Routine.Match(expression(value), pattern(pattern)));
    return true;
  }

  private boolean scheduleReadyCall() {
    for (Map.Entry<Integer, Atom> premise : premises.entrySet()) {
      Atom atom = premise.getValue();
      Mode mode = modes.get(atom.predicate());
      if (mode != null && mode.inputs(atom).stream().allMatch(this::isKnown)) {
        return call(premise.getKey(), mode.inputPositions(), true);
      }
      if (mode == null && !forward && atom.arguments().stream().allMatch(this::isKnown)) {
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
    computed.removeAll(slots.keySet());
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
        .filter(variable -> !slots.containsKey(variable))
        .min(
            Comparator.comparing(
                variable -> computed.contains(variable) ? 2 : defined.contains(variable) ? 1 : 0))
        .orElseThrow();
  }

  private boolean call(int premise, BitSet known, boolean function) {
    Atom atom = Objects.requireNonNull(premises.remove(premise));
    List<Expression> given =
        known.stream().mapToObj(position -> expression(atom.argument(position))).toList();
    List<Pattern> results = new ArrayList<>();
    for (int i = 0; i < atom.arguments().size(); i++) {
      results.add(known.get(i) ? (value, unused) -> true : pattern(atom.argument(i)));
    }
    routine.instructions.add(
        new Routine.Call(premise, atom.predicate(), known, function, given, results));
    return true;
  }

  private void guess(Var variable) {
    routine.instructions.add(new Routine.Guess(newSlot(variable), variable.sort()));
  }

  private int newSlot(Var variable) {
    slots.put(variable, slots.size());
    return slots.size() - 1;
  }

  private BitSet knownPositions(Atom atom) {
    BitSet known = new BitSet();
    for (int i = 0; i < atom.arguments().size(); i++) {
      known.set(i, isKnown(atom.argument(i)));
    }
    return known;
  }

  private boolean isKnown(Term term) {
    return slots.keySet().containsAll(Terms.variables(term));
  }

  /** The one unknown of a sum, if the sum can be solved for it. */
  private @Nullable Var solvable(Term term) {
    List<Term> open =
        term.sort().isNumeric()
            ? Linear.of(term).coefficients().keySet().stream()
                .filter(part -> !isKnown(part))
                .toList()
            : List.of();
    return open.size() == 1 && open.get(0) instanceof Var unknown ? unknown : null;
  }

  private Pattern pattern(Term term) {
    Symbol.Constructor constructor = Terms.constructor(term);
    if (constructor != null) {
      Pattern[] fields = Terms.arguments(term).stream().map(this::pattern).toArray(Pattern[]::new);
      return (value, frame) -> {
        App app = (App) value;
        boolean fits = app.symbol().equals(constructor);
        for (int i = 0; fits && i < fields.length; i++) {
          fits = fields[i].match(app.argument(i), frame);
        }
        return fits;
      };
    }
    if (isKnown(term)) {
      Expression expected = expression(term);
      return (value, frame) -> {
        Term other = expected.value(frame);
        return other != null && Terms.TRUE.equals(Values.equal(value, other));
      };
    }
    if (term instanceof Var variable) {
      int slot = newSlot(variable);
      return (value, frame) -> {
        frame[slot] = value;
        return true;
      };
    }
    Var unknown = solvable(term);
    if (unknown != null) {
      return solving(term, unknown);
    }
    Var postponed = new Var("|" + slots.size(), term.sort());
    conditions.add(Terms.eq(postponed, term));
    return pattern(postponed);
  }

  private Pattern solving(Term sum, Var unknown) {
    Rational coefficient = Objects.requireNonNull(Linear.of(sum).coefficients().get(unknown));
    Expression rest =
        expression(
            Linear.difference(
                    sum, Terms.app(Op.MUL, new Term.Num(coefficient, sum.sort()), unknown))
                .toTerm());
    int slot = newSlot(unknown);
    return (value, frame) -> {
      if (!(rest.value(frame) instanceof Term.Num others)) {
        return false;
      }
      Rational solution = ((Term.Num) value).value().minus(others.value()).over(coefficient);
      if (!solution.isInteger() && sum.sort().equals(Sort.INT)) {
        return false;
      }
      frame[slot] = new Term.Num(solution, sum.sort());
      return true;
    };
  }

  private Expression expression(Term term) {
    if (term instanceof Var variable) {
      int slot = Objects.requireNonNull(slots.get(variable));
      return frame -> frame[slot];
    }
    if (!(term instanceof App app)) {
      Term constant = Evaluator.evaluate(term, Map.of());
      return frame -> constant;
    }
    Expression[] parts = app.arguments().stream().map(this::expression).toArray(Expression[]::new);
    Symbol symbol = app.symbol();
    if (symbol == Op.ITE) {
      return frame -> {
        Term condition = parts[0].value(frame);
        return condition == null ? null : parts[condition.equals(Terms.TRUE) ? 1 : 2].value(frame);
      };
    }
    if (symbol == Op.AND || symbol == Op.OR) {
      return connective(parts, Terms.truth(symbol == Op.OR));
    }
    if (symbol == Op.IMPLIES) {
      return expression(Terms.or(Terms.not(app.argument(0)), app.argument(1)));
    }
    return frame -> {
      Term[] values = new Term[parts.length];
      for (int i = 0; i < parts.length; i++) {
        Term value = parts[i].value(frame);
        if (value == null) {
          return null;
        }
        values[i] = value;
      }
      return symbol instanceof Symbol.Constructor constructor
          ? heap.build(constructor, values)
          : Evaluator.apply(symbol, List.of(values));
    };
  }

  private static Expression connective(Expression[] parts, Term decisive) {
    return frame -> {
      Term result = Terms.not(decisive);
      for (Expression part : parts) {
        Term value = part.value(frame);
        if (decisive.equals(value)) {
          return decisive;
        }
        result = value == null ? null : result;
      }
      return result;
    };
  }
}
