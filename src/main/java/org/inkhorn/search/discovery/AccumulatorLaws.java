package org.inkhorn.search.discovery;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.induction.Conjecture;
import org.inkhorn.search.invariant.AffineHull;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Parameters;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Records;

/**
 * Conjectures what a function with accumulators returns from any start, such as {@code loop(n, a) =
 * a * fact(n)}. The result is fitted as a linear combination of the inputs, of another function at
 * two neighbouring arguments, and of their products. A pair counts as its two fields. A polynomial
 * in the inputs alone is tried too.
 */
final class AccumulatorLaws {
  private static final int SAMPLES = 50;
  private static final int LARGEST_INPUT = 7;
  private static final int COEFFICIENT_BITS = 4;

  private final ClauseRunner runner;
  private final Atom loop;
  private final ReferenceCalls references;

  private AccumulatorLaws(Job job, ClauseRunner runner, Predicate function) {
    this.runner = runner;
    loop = Records.withFields(Parameters.generalAtom(function));
    references = new ReferenceCalls(job, runner, loop);
  }

  static List<List<Conjecture>> conjectures(
      Job job, ClauseRunner runner, List<Predicate> functions) {
    List<List<Conjecture>> laws = new ArrayList<>();
    for (Predicate function : functions) {
      AccumulatorLaws about = new AccumulatorLaws(job, runner, function);
      laws.addAll(about.asPolynomial());
      about.references.all().forEach(call -> laws.addAll(about.inTermsOf(call)));
    }
    return laws;
  }

  /** Only the laws that call no other function. */
  static List<List<Conjecture>> polynomials(
      Job job, ClauseRunner runner, List<Predicate> functions) {
    return functions.stream()
        .flatMap(function -> new AccumulatorLaws(job, runner, function).asPolynomial().stream())
        .toList();
  }

  private List<List<Conjecture>> asPolynomial() {
    List<Var> inputs = integers(CallLaws.inputs(loop));
    List<Term> features = new ArrayList<>(inputs);
    for (int i = 0; i < inputs.size(); i++) {
      Var x = inputs.get(i);
      inputs.subList(0, i + 1).forEach(y -> features.add(Terms.app(Op.MUL, y, x)));
    }
    inputs.forEach(x -> features.add(Terms.app(Op.MUL, x, x, x)));
    return inputs.size() < 2 ? List.of() : laws(features, List.of(), inputs);
  }

  private List<List<Conjecture>> inTermsOf(Atom call) {
    List<Atom> calls = Stream.concat(Stream.of(call), references.next(call).stream()).toList();
    List<Var> inputs = integers(CallLaws.inputs(loop));
    List<Term> features = new ArrayList<>(inputs);
    for (Atom each : calls) {
      features.add(CallLaws.result(each));
      inputs.forEach(input -> features.add(Terms.app(Op.MUL, input, CallLaws.result(each))));
    }
    return laws(features, calls, integers(CallLaws.inputs(call)));
  }

  /**
   * A law for each result that the features give. It may need one of the counters to be natural.
   */
  private List<List<Conjecture>> laws(List<Term> features, List<Atom> calls, List<Var> counters) {
    List<Term> ranges = new ArrayList<>(List.of(Terms.TRUE));
    counters.forEach(x -> ranges.add(Terms.app(Op.GE, x, Terms.integer(0))));
    List<Map<Var, Term>> points = samples(calls);
    List<List<Conjecture>> laws = new ArrayList<>();
    for (Var result : integers(List.of(CallLaws.result(loop)))) {
      for (Term law : fit(result, features, points)) {
        List<Atom> atoms = new ArrayList<>(List.of(loop));
        calls.stream()
            .filter(each -> NormalForm.mentions(law, (Var) CallLaws.result(each)))
            .forEach(atoms::add);
        if (calls.isEmpty() || atoms.size() > 1) {
          laws.add(CallLaws.forms(atoms, ranges, Terms.TRUE, law));
        }
      }
    }
    return laws;
  }

  /** The integers among the inputs are natural, since counters mostly must be. */
  private List<Map<Var, Term>> samples(List<Atom> calls) {
    List<Map<Var, Term>> points = new ArrayList<>();
    for (int i = 0; i < SAMPLES; i++) {
      Map<Var, Term> point = new HashMap<>();
      for (Var input : Terms.variables(CallLaws.inputs(loop))) {
        int size = runner.generator().below(LARGEST_INPUT + 1);
        point.put(
            input,
            input.sort().equals(Sort.INT)
                ? Terms.integer(size)
                : runner.generator().value(input.sort(), size));
      }
      if (references.evaluate(loop, point)
          && calls.stream().allMatch(call -> references.evaluate(call, point))) {
        points.add(point);
      }
    }
    return points;
  }

  /** The equation for the result that holds at all the points, if there is one. */
  private static List<Term> fit(Var result, List<Term> features, List<Map<Var, Term>> points) {
    if (points.size() <= features.size() + 1) {
      return List.of();
    }
    AffineHull hull = new AffineHull(Stream.concat(features.stream(), Stream.of(result)).toList());
    points.forEach(hull::add);
    return hull.equations(COEFFICIENT_BITS).stream()
        .filter(equation -> NormalForm.mentions(equation, result))
        .toList();
  }

  private static List<Var> integers(List<Term> terms) {
    return Terms.variables(terms).stream().filter(x -> x.sort().equals(Sort.INT)).toList();
  }
}
