package org.inkhorn.search.relational;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.branch.Oracle;
import org.jspecify.annotations.Nullable;

/**
 * The formulas that a backward search must show beside its atoms. One without unknowns is decided
 * at once, by its syntax if possible. An equation gives an unknown its value where it can. The rest
 * wait, and if no atom settles their unknowns then values are guessed.
 */
final class SideConditions {

  /** A {@code guard} comes from a rule, and so may be worth a case split. */
  record Condition(Term formula, boolean guard) {}

  private static final int MOST_VARIABLES_GUESSED = 3;

  private final Branch branch;
  private final Oracle oracle;
  private final Unknowns unknowns;
  private final Obstacles obstacles;

  SideConditions(Branch branch, Oracle oracle, Unknowns unknowns, Obstacles obstacles) {
    this.branch = branch;
    this.oracle = oracle;
    this.unknowns = unknowns;
    this.obstacles = obstacles;
  }

  static List<Condition> plus(List<Condition> conditions, List<Term> more, boolean guard) {
    if (more.isEmpty()) {
      return conditions;
    }
    List<Condition> all = new ArrayList<>(conditions);
    more.forEach(formula -> all.add(new Condition(formula, guard)));
    return all;
  }

  /** Those that have to wait, or null if one fails. The caller undoes a failure. */
  @Nullable List<Condition> simplify(List<Condition> conditions) {
    int before = unknowns.mark();
    List<Condition> waiting = new ArrayList<>();
    for (Condition condition : conditions) {
      for (Term part : Terms.conjuncts(unknowns.resolve(condition.formula()))) {
        Term formula = unknowns.mark() == before ? part : unknowns.resolve(part);
        if (Unknowns.isOpen(formula)) {
          if (!define(formula)) {
            waiting.add(new Condition(formula, condition.guard()));
          }
        } else if (!holds(formula)) {
          if (condition.guard() && !(formula instanceof Term.Truth)) {
            obstacles.guards.add(formula);
          }
          return null;
        }
      }
    }
    return unknowns.mark() == before || waiting.isEmpty() ? waiting : simplify(waiting);
  }

  /** Makes the formula true by giving an unknown the one value that does so, if there is one. */
  private boolean define(Term formula) {
    List<Term> sides = Terms.arguments(formula);
    if (Unknowns.isUnknown(formula)) {
      return unknowns.bind((Var) formula, Terms.TRUE);
    }
    if (Terms.is(formula, Op.NOT) && Unknowns.isUnknown(sides.get(0))) {
      return unknowns.bind((Var) sides.get(0), Terms.FALSE);
    }
    if (!Terms.is(formula, Op.EQ)) {
      return false;
    }
    if (!sides.get(0).sort().isNumeric()) {
      int side = Unknowns.isUnknown(sides.get(0)) ? 0 : 1;
      return Unknowns.isUnknown(sides.get(side))
          && unknowns.bind((Var) sides.get(side), sides.get(1 - side));
    }
    Linear sum = Linear.difference(sides.get(0), sides.get(1));
    List<Term> open = sum.coefficients().keySet().stream().filter(Unknowns::isOpen).toList();
    Term value =
        open.size() == 1 && Unknowns.isUnknown(open.get(0)) ? sum.solveFor(open.get(0)) : null;
    return value != null && unknowns.bind((Var) open.get(0), value);
  }

  private boolean holds(Term formula) {
    Term reduced = branch.knowledge().reduce(formula);
    if (reduced instanceof Term.Truth) {
      return reduced.equals(Terms.TRUE);
    }
    return !isPlainlyContingent(reduced) && oracle.implies(branch, reduced);
  }

  /** Spares the solver the commonest questions: those on a value that nothing constrains. */
  private boolean isPlainlyContingent(Term formula) {
    if (isUninterpreted(formula)) {
      return Terms.arguments(core(formula)).stream().allMatch(Var.class::isInstance)
          && branch.knowledge().conditions().stream().noneMatch(SideConditions::isCompound);
    }
    Linear sum = compared(formula);
    Set<Var> constrained = branch.knowledge().constrained();
    return sum != null
        && sum.coefficients().keySet().stream().allMatch(Var.class::isInstance)
        && !constrained.containsAll(sum.coefficients().keySet());
  }

  private static boolean isCompound(Term condition) {
    return condition instanceof Term.Quantified
        || Terms.arguments(core(condition)).stream().anyMatch(t -> t.sort().equals(Sort.BOOL));
  }

  private static Term core(Term literal) {
    return Terms.is(literal, Op.NOT) ? Terms.arguments(literal).get(0) : literal;
  }

  /** Whether only a condition of the branch can tell that the literal holds. */
  static boolean isUninterpreted(Term literal) {
    return core(literal) instanceof App app && app.symbol() instanceof Symbol.Uninterpreted;
  }

  /** The difference of the sides, if the literal compares numbers. */
  private static @Nullable Linear compared(Term literal) {
    return core(literal) instanceof App app
            && Stream.of(Op.EQ, Op.LT, Op.LE, Op.GT, Op.GE).anyMatch(app.symbol()::equals)
            && app.argument(0).sort().isNumeric()
        ? Linear.difference(app.argument(0), app.argument(1))
        : null;
  }

  /** Ways to go on with a formula that has unknowns: each is a list of values for its operands. */
  record Guess(List<Term> operands, List<Term> values) {}

  /** The conditions of the branch that have the literal's shape. */
  List<Guess> matches(Term literal) {
    List<Guess> guesses = new ArrayList<>();
    for (Term known : branch.knowledge().conditions()) {
      if (Terms.is(known, Op.NOT) == Terms.is(literal, Op.NOT)) {
        addIfAlike(core(literal), core(known), guesses);
      }
    }
    return guesses;
  }

  private static void addIfAlike(Term left, Term right, List<Guess> guesses) {
    if (left instanceof App one
        && right instanceof App other
        && one.symbol().equals(other.symbol())
        && sorts(one).equals(sorts(other))) {
      guesses.add(new Guess(one.arguments(), other.arguments()));
    }
  }

  private static List<Sort> sorts(App app) {
    return app.arguments().stream().map(Term::sort).toList();
  }

  /** For a formula whose unknowns nothing else will settle. */
  List<Guess> guesses(Term formula) {
    List<Guess> guesses = new ArrayList<>();
    if (Terms.is(formula, Op.EQ)) {
      addIfAlike(Terms.arguments(formula).get(0), Terms.arguments(formula).get(1), guesses);
    }
    guesses.addAll(matches(formula));
    Var unknown =
        Terms.variables(formula).stream().filter(Unknowns::isUnknown).findFirst().orElseThrow();
    Set<Term> values = new LinkedHashSet<>(boundaries(formula, unknown));
    variablesOf(unknown.sort()).limit(MOST_VARIABLES_GUESSED).forEach(values::add);
    values.add(anyValue(unknown.sort()));
    values.forEach(value -> guesses.add(new Guess(List.of(unknown), List.of(value))));
    return guesses;
  }

  /** The values at which a comparison of integers is about to turn. */
  private static List<Term> boundaries(Term formula, Var unknown) {
    Linear sum = unknown.sort().equals(Sort.INT) ? compared(formula) : null;
    Rational factor = sum == null ? null : sum.coefficients().get(unknown);
    if (sum == null || factor == null) {
      return List.of();
    }
    Term rest = Terms.substitute(sum.toTerm(), Map.of(unknown, Terms.integer(0)));
    Term scaled = NormalForm.of(factor.signum() > 0 ? Terms.app(Op.NEG, rest) : rest);
    Term root =
        factor.abs().equals(Rational.ONE)
            ? scaled
            : Terms.app(Op.DIV, scaled, new Term.Num(factor.abs(), Sort.INT));
    return List.of(
        root, Terms.app(Op.ADD, root, Terms.integer(1)), Terms.app(Op.SUB, root, Terms.integer(1)));
  }

  /** For an unknown on which nothing depends. A script cannot name a member of an opaque sort. */
  Term anyValue(Sort sort) {
    Term value = Values.any(sort);
    return Terms.subterms(List.of(value)).anyMatch(Term.Element.class::isInstance)
        ? variablesOf(sort).findFirst().orElse(value)
        : value;
  }

  private Stream<Term> variablesOf(Sort sort) {
    return branch.goal().variables().values().stream()
        .filter(variable -> variable.sort().equals(sort))
        .sorted(Comparator.comparing(Var::name))
        .map(branch.knowledge()::normal)
        .distinct();
  }
}
