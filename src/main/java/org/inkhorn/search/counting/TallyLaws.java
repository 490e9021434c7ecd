package org.inkhorn.search.counting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.invariant.AffineHull;
import org.inkhorn.search.plan.Parameters;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Conjectures what a function does to the tallies of its arguments. A law is the first of a few
 * usual forms that no test breaks, or a polynomial fitted to the tests.
 */
final class TallyLaws {
  private static final int MOST_INPUTS = 4;
  private static final int HIGHEST_DEGREE = 3;
  private static final int COEFFICIENT_BITS = 4;

  private final Tallies tallies;
  private final ClauseRunner runner;

  TallyLaws(Tallies tallies, ClauseRunner runner) {
    this.tallies = tallies;
    this.runner = runner;
  }

  private boolean isFunction(Atom call) {
    return runner.outputs(call).size() == 1 && runner.inputs(call).size() <= MOST_INPUTS;
  }

  /** The law that holds for every element, if there is one; then perhaps one about some element. */
  List<Claim> about(Predicate function) {
    Atom call = Parameters.generalAtom(function);
    if (!isFunction(call)) {
      return List.of();
    }
    TalliedCalls tallied = new TalliedCalls(tallies, runner, List.of(call));
    if (!tallied.hasTallies()) {
      return List.of();
    }
    List<Term> inputs = runner.inputs(call);
    Var result = (Var) runner.outputs(call).get(0);
    Term law =
        tallied.hasContainers()
            ? aboutContainers(tallied, inputs, result)
            : arithmetic(tallied, inputs, result)
                .filter(tallied::passesTests)
                .findFirst()
                .orElse(null);
    if (law == null) {
      return List.of();
    }
    List<Term> more = staysFilled(function, inputs, result).filter(tallied::passesTests).toList();
    List<Claim> laws = new ArrayList<>(List.of(tallied.always(Terms.and(law, Terms.and(more)))));
    if (result.sort().equals(Sort.BOOL)) {
      sameCounts(tallied, inputs)
          .map(Terms::not)
          .filter(differ -> tallied.hasWitnesses(Terms.or(result, differ)))
          .ifPresent(differ -> laws.add(tallied.somewhereIfFalse(result, differ)));
    }
    return laws;
  }

  /** A law may need one container to be at least as long as another, as some merges do. */
  private @Nullable Term aboutContainers(TalliedCalls tallied, List<Term> inputs, Var result) {
    List<Term> lengths = inputs.stream().flatMap(input -> tallied.length(input).stream()).toList();
    List<Term> conditions = new ArrayList<>(List.of(Terms.TRUE));
    for (Term x : lengths) {
      lengths.stream()
          .filter(y -> !y.equals(x))
          .forEach(y -> conditions.add(Terms.app(Op.GE, x, y)));
    }
    for (Term condition : conditions) {
      List<Term> laws =
          Stream.of(
                  Stream.concat(
                      queries(tallied, inputs, result), transfers(tallied, inputs, result)),
                  tallied.length(result).stream().flatMap(after -> lengthLaws(lengths, after)))
              .flatMap(
                  forms ->
                      forms
                          .filter(form -> tallied.passesTests(given(condition, form)))
                          .findFirst()
                          .stream())
              .toList();
      if (!laws.isEmpty()) {
        return given(condition, Terms.and(laws));
      }
    }
    return null;
  }

  private static Term given(Term condition, Term law) {
    return condition.equals(Terms.TRUE) ? law : Terms.app(Op.IMPLIES, condition, law);
  }

  /** That the result is as long as some inputs together, or one longer, or half of either. */
  private static Stream<Term> lengthLaws(List<Term> lengths, Term after) {
    return subsets(lengths, MOST_INPUTS).stream()
        .map(Tallies::sum)
        .flatMap(sum -> Stream.of(sum, Terms.app(Op.ADD, sum, Tallies.ONE)))
        .flatMap(whole -> Stream.of(whole, Terms.app(Op.DIV, whole, Terms.integer(2))))
        .map(value -> Terms.eq(after, value));
  }

  /** The law that two functions share out the elements of their input between them. */
  Optional<Claim> aboutPair(Predicate one, Predicate other) {
    Atom first = Parameters.generalAtom(one);
    Mode mode = runner.mode(one);
    if (mode == null || !isFunction(first) || runner.mode(other) == null) {
      return Optional.empty();
    }
    List<Atom> calls = List.of(first, new Atom(other, mode.withOtherResults(first).arguments()));
    List<Term> results = calls.stream().map(call -> runner.outputs(call).get(0)).toList();
    TalliedCalls tallied = new TalliedCalls(tallies, runner, calls);
    Term parts = Tallies.sum(counts(tallied, results));
    return counts(tallied, containers(tallied, runner.inputs(first))).stream()
        .map(whole -> Terms.eq(parts, whole))
        .filter(tallied::passesTests)
        .findFirst()
        .map(tallied::always);
  }

  private static List<Term> containers(TalliedCalls tallied, List<Term> variables) {
    return variables.stream().filter(tallied::isContainer).toList();
  }

  private static List<Term> counts(TalliedCalls tallied, List<Term> variables) {
    return variables.stream().flatMap(variable -> tallied.count(variable).stream()).toList();
  }

  /** For each input that is an element, that it is the one counted. */
  private List<Term> selections(TalliedCalls tallied, List<Term> inputs) {
    return inputs.stream()
        .filter(input -> tallies.isElement(input.sort()))
        .map(input -> Terms.eq(tallied.element(), input))
        .toList();
  }

  private static Optional<Term> sameCounts(TalliedCalls tallied, List<Term> inputs) {
    List<Term> counts = counts(tallied, containers(tallied, inputs));
    return counts.size() == 2
        ? Optional.of(Terms.eq(counts.get(0), counts.get(1)))
        : Optional.empty();
  }

  /** That the function counts an element, looks for one, or compares two containers. */
  private Stream<Term> queries(TalliedCalls tallied, List<Term> inputs, Var result) {
    List<Term> laws = new ArrayList<>();
    boolean test = result.sort().equals(Sort.BOOL);
    for (Term count : counts(tallied, containers(tallied, inputs))) {
      Optional<Term> answer =
          test
              ? Optional.of(Terms.eq(result, Terms.app(Op.GT, count, Tallies.ZERO)))
              : tallied.value(result).map(value -> Terms.eq(value, count));
      for (Term selected : selections(tallied, inputs)) {
        answer.ifPresent(each -> laws.add(Terms.app(Op.IMPLIES, selected, each)));
      }
    }
    if (test) {
      sameCounts(tallied, inputs).ifPresent(same -> laws.add(Terms.app(Op.IMPLIES, result, same)));
    }
    return laws.stream();
  }

  /** That the result has the elements of some inputs, or all but one, or is one of them. */
  private Stream<Term> transfers(TalliedCalls tallied, List<Term> inputs, Var result) {
    Term after = tallied.count(result).orElse(null);
    if (after == null) {
      return Stream.empty();
    }
    List<Term> laws = new ArrayList<>();
    for (List<Term> sources : subsets(counts(tallied, inputs), MOST_INPUTS)) {
      Term before = Tallies.sum(sources);
      Term present = Terms.app(Op.GT, before, Tallies.ZERO);
      if (!tallied.isContainer(result)) {
        laws.add(Terms.app(Op.LE, after, before));
        continue;
      }
      List<Term> values = new ArrayList<>(List.of(before));
      values.add(Terms.app(Op.ITE, present, Tallies.ONE, Tallies.ZERO));
      for (Term selected : selections(tallied, inputs)) {
        Term fewer = Terms.app(Op.SUB, before, Tallies.ONE);
        values.add(Terms.app(Op.ITE, Terms.and(selected, present), fewer, before));
        values.add(Terms.app(Op.ITE, selected, Tallies.ZERO, before));
      }
      values.forEach(value -> laws.add(Terms.eq(after, value)));
    }
    return laws.stream();
  }

  /**
   * A clause for the case that a recursive call gives nothing may drop elements, because that case
   * never arises. So the law must also say that only an empty input has an empty result.
   */
  private Stream<Term> staysFilled(Predicate function, List<Term> inputs, Var result) {
    return function.clauses().stream()
        .flatMap(clause -> clause.body().stream())
        .filter(call -> call.predicate().equals(function))
        .map(call -> runner.outputs(call).get(0))
        .filter(pattern -> emptyValues(result.sort()).anyMatch(pattern::equals))
        .distinct()
        .flatMap(
            empty ->
                inputs.stream()
                    .flatMap(input -> emptyValues(input.sort()).map(none -> Terms.eq(input, none)))
                    .map(isEmpty -> Terms.app(Op.IMPLIES, Terms.eq(result, empty), isEmpty)));
  }

  private static Stream<Term> emptyValues(Sort sort) {
    return sort instanceof Sort.Data data
        ? data.constructors().stream().filter(c -> c.fieldSorts().isEmpty()).map(Terms::app)
        : Stream.empty();
  }

  /** That the function is a polynomial, a comparison, a minimum, a maximum or a difference. */
  private static Stream<Term> arithmetic(TalliedCalls tallied, List<Term> inputs, Var result) {
    List<Term> numbers = inputs.stream().flatMap(input -> tallied.value(input).stream()).toList();
    Term outcome = tallied.value(result).orElse(result);
    List<Term> values = new ArrayList<>();
    for (Term x : numbers) {
      for (Term y : numbers.stream().filter(other -> !other.equals(x)).toList()) {
        Term ordered = Terms.app(Op.LE, x, y);
        values.addAll(List.of(ordered, Terms.app(Op.LT, x, y), Terms.eq(x, y)));
        values.add(Terms.app(Op.ITE, ordered, x, y));
        values.add(Terms.app(Op.ITE, ordered, y, x));
        values.add(Terms.app(Op.ITE, ordered, Tallies.ZERO, Terms.app(Op.SUB, x, y)));
      }
    }
    return Stream.concat(
        outcome.sort().equals(Sort.INT) ? polynomial(tallied, numbers, outcome) : Stream.empty(),
        values.stream()
            .filter(value -> value.sort().equals(outcome.sort()))
            .map(value -> Terms.eq(outcome, value)));
  }

  private static Stream<Term> polynomial(TalliedCalls tallied, List<Term> numbers, Term outcome) {
    List<Term> features = new ArrayList<>();
    for (List<Term> factors : subsets(numbers, HIGHEST_DEGREE)) {
      factors.stream().reduce((x, y) -> Terms.app(Op.MUL, x, y)).ifPresent(features::add);
    }
    numbers.forEach(x -> features.add(Terms.app(Op.MUL, x, x)));
    features.add(outcome);
    AffineHull hull = new AffineHull(features);
    tallied.points().forEach(hull::add);
    return hull.equations(COEFFICIENT_BITS).stream()
        .filter(equation -> NormalForm.mentions(equation, (Var) outcome));
  }

  /** Those with at least one member, the smaller first. */
  private static List<List<Term>> subsets(List<Term> terms, int largest) {
    return IntStream.range(1, 1 << terms.size())
        .mapToObj(
            bits ->
                IntStream.range(0, terms.size())
                    .filter(i -> (bits >> i) % 2 == 1)
                    .mapToObj(terms::get)
                    .toList())
        .filter(subset -> subset.size() <= largest)
        .sorted(Comparator.comparing(List::size))
        .toList();
  }
}
