package org.inkhorn.frontend.smtlib.axioms;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.inkhorn.frontend.Junction;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Reads an axiom as cases of functions. Each reading of a conjunct says exactly what the conjunct
 * says, so one that is taken into a definition need not be assumed as well.
 */
public final class AxiomCases {
  private static final int MAX_SIZE = 5000;

  private final Predicate<Symbol> definable;
  private final BiFunction<String, Sort, Var> variables;

  public AxiomCases(Predicate<Symbol> definable, BiFunction<String, Sort, Var> variables) {
    this.definable = definable;
    this.variables = variables;
  }

  /** Formulas whose free variables are universal, and which together say what the axiom says. */
  public static List<Term> conjuncts(Term axiom) {
    List<Term> parts = Terms.arguments(axiom);
    if (axiom.size() > MAX_SIZE) {
      return List.of(axiom);
    }
    if (axiom instanceof Term.Quantified quantified && quantified.universal()) {
      return conjuncts(quantified.body());
    }
    if (Form.LET.isAt(axiom)) {
      return conjuncts(Terms.substitute(parts.get(2), Map.of((Var) parts.get(0), parts.get(1))));
    }
    if (Terms.is(axiom, Op.AND)) {
      return parts.stream().flatMap(part -> conjuncts(part).stream()).toList();
    }
    if (Terms.is(axiom, Op.ITE)) {
      return Stream.concat(
              under(parts.get(0), parts.get(1)), under(Terms.not(parts.get(0)), parts.get(2)))
          .toList();
    }
    return Terms.is(axiom, Op.IMPLIES)
        ? under(parts.get(0), parts.get(1)).toList()
        : List.of(axiom);
  }

  private static Stream<Term> under(Term guard, Term formula) {
    return conjuncts(formula).stream().map(part -> Terms.app(Op.IMPLIES, guard, part));
  }

  /** The ways to read a conjunct, the likeliest first. Each is some cases of one function. */
  public List<List<DefiningCase>> readings(Term conjunct) {
    if (conjunct.size() > MAX_SIZE
        || Terms.isQuantified(conjunct)
        || Terms.subterms(List.of(conjunct)).anyMatch(Form.LAMBDA::isAt)) {
      return List.of();
    }
    Junction.Part whole = new Junction.Part(conjunct, true).bare();
    Junction junction = Junction.of(whole, term -> true);
    List<Junction.Part> literals =
        junction == null || junction.conjunctive() ? List.of(whole) : junction.parts();
    List<List<DefiningCase>> readings = new ArrayList<>();
    for (int i = literals.size() - 1; i >= 0; i--) {
      List<Junction.Part> others = new ArrayList<>(literals);
      Junction.Part literal = others.remove(i);
      Term guard =
          Terms.and(
              others.stream()
                  .map(p -> p.positive() ? Terms.not(p.formula()) : p.formula())
                  .toList());
      if (literal.positive() && Terms.is(literal.formula(), Op.EQ)) {
        List<Term> sides = Terms.arguments(literal.formula());
        readings.addAll(ofEquation(sides.get(0), sides.get(1), guard));
      } else {
        defining(literal.formula(), guard, Terms.truth(literal.positive()))
            .ifPresent(only -> readings.add(List.of(only)));
      }
    }
    return readings;
  }

  /**
   * A recurrence such as {@code f(x) = f(x + 1)} on all the integers ends in neither direction. It
   * can still be read one way below zero, and the other way above.
   */
  private List<List<DefiningCase>> ofEquation(Term left, Term right, Term guard) {
    List<List<DefiningCase>> readings = new ArrayList<>();
    defining(left, guard, right).ifPresent(only -> readings.add(List.of(only)));
    defining(right, guard, left).ifPresent(only -> readings.add(List.of(only)));
    if (readings.size() < 2 || !Terms.is(right, ((App) left).symbol())) {
      return readings;
    }
    for (Var variable : Terms.variables(left)) {
      for (Op side : variable.sort().equals(Sort.INT) ? List.of(Op.LT, Op.GT) : List.<Op>of()) {
        Term half = Terms.app(side, variable, Terms.integer(0));
        defining(left, Terms.and(guard, half), right)
            .flatMap(
                one ->
                    defining(right, Terms.and(guard, Terms.not(half)), left)
                        .map(other -> List.of(one, other)))
            .ifPresent(readings::add);
      }
    }
    return readings;
  }

  private Optional<DefiningCase> defining(Term head, Term guard, Term value) {
    if (!(head instanceof App call) || !definable.test(call.symbol())) {
      return Optional.empty();
    }
    for (Term condition : Terms.conjuncts(guard)) {
      Map<Var, Term> solved = solution(condition, Terms.variables(head));
      if (!solved.isEmpty()) {
        return defining(
            Terms.substitute(head, solved),
            Simplifier.simplify(Terms.substitute(guard, solved)),
            Terms.substitute(value, solved));
      }
    }
    Map<Var, Term> renamed = new HashMap<>();
    Map<Var, Term> tested = new LinkedHashMap<>();
    List<Term> patterns = call.arguments().stream().map(a -> pattern(a, renamed, tested)).toList();
    List<Term> conditions = new ArrayList<>();
    for (Map.Entry<Var, Term> test : tested.entrySet()) {
      if (Terms.subterms(List.of(test.getValue())).anyMatch(AxiomCases::isCall)) {
        return Optional.empty();
      }
      if (!bindsByOffset(test.getKey(), test.getValue(), renamed)) {
        conditions.add(Terms.eq(test.getKey(), test.getValue()));
      }
    }
    conditions.add(guard);
    Term condition = Simplifier.simplify(Terms.substitute(Terms.and(conditions), renamed));
    Term result = Simplifier.simplify(Terms.substitute(value, renamed));
    Set<Var> bound = Terms.variables(patterns);
    return bound.containsAll(Form.freeVariables(condition))
            && bound.containsAll(Form.freeVariables(result))
        ? Optional.of(
            new DefiningCase((Symbol.Uninterpreted) call.symbol(), patterns, condition, result))
        : Optional.empty();
  }

  private static boolean isCall(Term term) {
    return term instanceof App app
        && app.symbol() instanceof Symbol.Uninterpreted
        && !app.arguments().isEmpty();
  }

  /** What a condition says a variable is, if it gives an argument's shape or names a value. */
  private Map<Var, Term> solution(Term condition, Set<Var> arguments) {
    List<Term> sides = Terms.arguments(condition);
    if (condition instanceof App app
        && app.symbol() instanceof Symbol.Tester tester
        && sides.get(0) instanceof Var variable) {
      List<Var> fields =
          tester.constructor().fieldSorts().stream().map(s -> variables.apply("x", s)).toList();
      return Map.of(variable, new App(tester.constructor(), fields));
    }
    for (int i = 0; i < 2 && Terms.is(condition, Op.EQ); i++) {
      Term other = sides.get(1 - i);
      if (sides.get(i) instanceof Var variable
          && !Terms.variables(other).contains(variable)
          && (Terms.constructor(other) != null || !arguments.contains(variable))) {
        return Map.of(variable, other);
      }
    }
    return Map.of();
  }

  /** Any part that is no pattern becomes a variable, which {@code tested} says it must equal. */
  private Term pattern(Term argument, Map<Var, Term> renamed, Map<Var, Term> tested) {
    if (Terms.constructor(argument) != null) {
      return ((App) argument).map(field -> pattern(field, renamed, tested));
    }
    Var fresh =
        variables.apply(
            Terms.variables(argument).stream().map(Var::name).findFirst().orElse("x"),
            argument.sort());
    if (!(argument instanceof Var variable) || renamed.putIfAbsent(variable, fresh) != null) {
      tested.put(fresh, argument);
    }
    return fresh;
  }

  /** Solves {@code parameter = n + 1} for an {@code n} that nothing has bound. */
  private static boolean bindsByOffset(Var parameter, Term argument, Map<Var, Term> renamed) {
    for (Var variable : Terms.variables(argument)) {
      if (argument.sort().equals(Sort.INT)
          && variable.sort().equals(Sort.INT)
          && !renamed.containsKey(variable)) {
        Linear offset = Linear.difference(argument, variable);
        if (offset.isConstant()) {
          renamed.put(variable, Terms.app(Op.SUB, parameter, offset.toTerm()));
          return true;
        }
      }
    }
    return false;
  }
}
