package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.functions.FunctionEquations;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;

/**
 * A guess at why a function's recursion ends: a lexicographic ranking function. Each rank is a
 * parameter of a datatype, which calls must take apart, or an integer measure, which must be
 * positive where a call is made and must fall.
 *
 * @param parameters the inputs of the function's general call
 * @param ranks terms over the parameters, the most significant first
 * @param precondition the arguments for which the guess is made
 * @param sizes atoms that give {@link Sizes} of parameters, for a measure to speak of
 */
record Ranking(
    Predicate function,
    List<Var> parameters,
    List<Term> ranks,
    Term precondition,
    List<Atom> sizes) {
  private static final int MOST_RANKS = 3;
  private static final int MOST_GUESSES = 48;
  private static final List<Op> COMPARISONS = List.of(Op.EQ, Op.LT, Op.LE, Op.GT, Op.GE);
  private static final Term ZERO = Terms.integer(0);

  Ranking(Predicate function, List<Var> parameters, List<Term> ranks, Term precondition) {
    this(function, parameters, ranks, precondition, List.of());
  }

  /** The guess that the chosen parameters get smaller, taken together. */
  static Ranking bySize(Predicate function, List<Var> parameters, List<Var> chosen, Sizes sizes) {
    List<Atom> atoms = chosen.stream().map(sizes::of).toList();
    return new Ranking(
        function, parameters, List.of(Sizes.sum(atoms)), Sizes.areNatural(atoms), atoms);
  }

  /**
   * The measure after {@code decreasing}, unless it makes calls. It may be 0 where a call is made,
   * so each integer rank is one more.
   */
  static Optional<Ranking> given(FunctionEquations source) {
    FunctionEquations.Measure measure = source.measure();
    if (measure == null || measure.makesCalls()) {
      return Optional.empty();
    }
    Map<Var, Term> renaming =
        Matcher.forced(measure.parameters(), inputs(generalCall(source.function())));
    List<Term> ranks =
        Terms.substitute(measure.ranks(), renaming).stream()
            .map(r -> r.sort().equals(Sort.INT) ? Terms.app(Op.ADD, r, Terms.integer(1)) : r)
            .map(NormalForm::of)
            .toList();
    return Optional.of(
        new Ranking(source.function(), parameters(source.function()), ranks, Terms.TRUE));
  }

  /** The function applied to x1, x2, … with the result r. */
  static Atom generalCall(Predicate function) {
    return CallLayout.ONE_RESULT.generalCall(function);
  }

  static List<Term> inputs(Atom call) {
    return call.arguments().subList(0, call.arguments().size() - 1);
  }

  static Term result(Atom call) {
    return call.argument(call.arguments().size() - 1);
  }

  static List<Var> parameters(Predicate function) {
    return inputs(generalCall(function)).stream().map(Var.class::cast).toList();
  }

  boolean isMeasure(int level) {
    return ranks.get(level).sort().equals(Sort.INT);
  }

  /** What the induction at this level is on: the parameter, or a natural bound on the measure. */
  Var subject(int level) {
    return isMeasure(level) ? new Var("k" + (level + 1), Sort.INT) : (Var) ranks.get(level);
  }

  /** That each measure is within its bound. */
  Term bounded() {
    return Terms.and(
        IntStream.range(0, ranks.size())
            .filter(this::isMeasure)
            .mapToObj(
                i ->
                    Terms.and(
                        Terms.app(Op.GE, subject(i), ZERO),
                        Terms.app(Op.LE, ranks.get(i), subject(i))))
            .toList());
  }

  /** The parameters with these values, and the least bounds for the measures from that level on. */
  Map<Var, Term> instance(List<? extends Term> inputs, int level) {
    Map<Var, Term> values = Matcher.forced(parameters, List.copyOf(inputs));
    for (int i = level; i < ranks.size(); i++) {
      if (isMeasure(i)) {
        Term measure = Terms.substitute(ranks.get(i), values);
        values.put(subject(i), Terms.app(Op.ITE, Terms.app(Op.GE, measure, ZERO), measure, ZERO));
      }
    }
    return values;
  }

  /** The guesses for all arguments, the shortest first. */
  static List<Ranking> guesses(Predicate function, List<Var> parameters) {
    List<Term> ranks = ranks(function, parameters);
    List<List<Term>> orders = new ArrayList<>(ranks.stream().map(List::of).toList());
    for (int i = 0; i < orders.size() && orders.size() < MOST_GUESSES; i++) {
      List<Term> order = orders.get(i);
      ranks.stream()
          .filter(rank -> order.size() < MOST_RANKS && !order.contains(rank))
          .forEach(rank -> orders.add(Stream.concat(order.stream(), Stream.of(rank)).toList()));
    }
    return orders.stream()
        .map(order -> new Ranking(function, parameters, order, Terms.TRUE))
        .toList();
  }

  /** A recursion that stops at an equation ends only from one side of it. */
  static List<Ranking> conditionalGuesses(Predicate function, List<Var> parameters) {
    return guards(function, parameters).stream()
        .filter(guard -> Terms.is(guard, Op.EQ))
        .flatMap(guard -> Stream.of(gap(guard, 0, 0), gap(guard, 1, 0)))
        .map(gap -> new Ranking(function, parameters, List.of(gap), Terms.app(Op.GE, gap, ZERO)))
        .toList();
  }

  /** Those of {@link #ranks}, and each integer parameter, and each sum or difference of two. */
  static List<Term> linearRanks(Predicate function, List<Var> parameters) {
    List<Term> linear = new ArrayList<>();
    List<Var> numbers = ContractCandidates.integers(parameters);
    linear.addAll(numbers);
    for (Op op : List.of(Op.SUB, Op.ADD)) {
      numbers.forEach(x -> numbers.forEach(y -> linear.add(x.equals(y) ? x : Terms.app(op, x, y))));
    }
    List.copyOf(linear).forEach(rank -> linear.add(Terms.app(Op.ADD, rank, Terms.integer(1))));
    return Stream.concat(ranks(function, parameters).stream(), linear.stream().map(NormalForm::of))
        .distinct()
        .sorted(Comparator.comparing(rank -> Terms.is(rank, Op.ITE)))
        .toList();
  }

  static List<Term> ranks(Predicate function) {
    return ranks(function, parameters(function));
  }

  /** The parameters of datatypes, those that clauses match on first; then what the guards bound. */
  static List<Term> ranks(Predicate function, List<Var> parameters) {
    Set<Term> ranks = new LinkedHashSet<>();
    IntStream.range(0, parameters.size())
        .filter(i -> parameters.get(i).sort() instanceof Sort.Data)
        .boxed()
        .sorted(
            Comparator.comparing(
                i ->
                    function.clauses().stream()
                        .filter(clause -> Terms.constructor(clause.head().argument(i)) == null)
                        .count()))
        .forEach(i -> ranks.add(parameters.get(i)));
    for (Term guard : guards(function, parameters)) {
      if (Terms.is(guard, Op.EQ)) {
        Term gap = gap(guard, 0, 0);
        ranks.add(Terms.app(Op.ITE, Terms.app(Op.GE, gap, ZERO), gap, gap(guard, 1, 0)));
      } else {
        int larger = Terms.is(guard, Op.GT) || Terms.is(guard, Op.GE) ? 0 : 1;
        ranks.add(gap(guard, larger, Terms.is(guard, Op.GE) || Terms.is(guard, Op.LE) ? 1 : 0));
      }
    }
    return List.copyOf(ranks);
  }

  private static Term gap(Term comparison, int larger, int more) {
    List<Term> sides = Terms.arguments(comparison);
    return NormalForm.of(
        Terms.app(
            Op.ADD,
            Terms.app(Op.SUB, sides.get(larger), sides.get(1 - larger)),
            Terms.integer(more)));
  }

  /** The comparisons of integer parameters in the clauses that make calls. */
  private static Set<Term> guards(Predicate function, List<Var> parameters) {
    Set<Term> guards = new LinkedHashSet<>();
    for (Clause clause : function.clauses()) {
      Map<Var, Term> renaming = new HashMap<>();
      for (int i = 0; i < parameters.size(); i++) {
        if (clause.head().argument(i) instanceof Var variable) {
          renaming.put(variable, parameters.get(i));
        }
      }
      Term constraint = clause.body().isEmpty() ? Terms.TRUE : NormalForm.of(clause.constraint());
      Terms.subterms(List.of(constraint))
          .filter(part -> COMPARISONS.stream().anyMatch(op -> Terms.is(part, op)))
          .filter(part -> Terms.arguments(part).get(0).sort().equals(Sort.INT))
          .filter(part -> Terms.isBound(part, renaming))
          .forEach(part -> guards.add(Terms.substitute(part, renaming)));
    }
    return guards;
  }
}
