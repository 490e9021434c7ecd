package org.inkhorn.search.discovery;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.induction.Conjecture;
import org.inkhorn.search.invariant.AffineHull;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Parameters;
import org.inkhorn.search.testing.ClauseRunner;
import org.jspecify.annotations.Nullable;

/**
 * Conjectures what a function with accumulators returns from any start, such as {@code loop(n, a) =
 * a * fact(n)}. The result is fitted as a linear combination of the inputs, of another function at
 * two neighbouring arguments, and of their products.
 */
final class AccumulatorLaws {
  private static final int SAMPLES = 50;
  private static final int LARGEST_INPUT = 7;
  private static final int COEFFICIENT_BITS = 4;

  private AccumulatorLaws() {}

  static List<List<Conjecture>> conjectures(
      Job job, ClauseRunner runner, List<Predicate> functions) {
    List<List<Conjecture>> laws = new ArrayList<>();
    for (Predicate function : functions.stream().filter(f -> f.arity() > 2).toList()) {
      Atom loop = Parameters.generalAtom(function);
      ReferenceCalls references = new ReferenceCalls(job, runner, loop, functions);
      for (Atom call : references.all()) {
        List<Atom> calls = List.of(call, references.shifted(call, 1));
        Term law =
            call.predicate().arity() < function.arity()
                ? fit(runner, loop, references, calls)
                : null;
        if (law == null) {
          continue;
        }
        List<Atom> atoms = new ArrayList<>(List.of(loop));
        calls.stream()
            .filter(each -> NormalForm.mentions(law, (Var) CallLaws.result(each)))
            .forEach(atoms::add);
        List<Term> ranges = new ArrayList<>(List.of(Terms.TRUE));
        CallLaws.inputs(call).forEach(x -> ranges.add(Terms.app(Op.GE, x, Terms.integer(0))));
        if (atoms.size() > 1) {
          laws.add(CallLaws.forms(atoms, ranges, Terms.TRUE, law));
        }
      }
    }
    return laws;
  }

  /** An equation for the loop's result that holds of samples with natural inputs. */
  private static @Nullable Term fit(
      ClauseRunner runner, Atom loop, ReferenceCalls references, List<Atom> calls) {
    List<Term> inputs = CallLaws.inputs(loop);
    Var result = (Var) CallLaws.result(loop);
    List<Term> features = new ArrayList<>(inputs);
    for (Atom call : calls) {
      features.add(CallLaws.result(call));
      inputs.forEach(input -> features.add(Terms.app(Op.MUL, input, CallLaws.result(call))));
    }
    features.add(result);
    AffineHull hull = new AffineHull(features);
    int points = 0;
    for (int i = 0; i < SAMPLES; i++) {
      Map<Var, Term> point = new HashMap<>();
      inputs.forEach(
          x -> point.put((Var) x, Terms.integer(runner.generator().below(LARGEST_INPUT + 1))));
      if (references.evaluate(loop, point)
          && calls.stream().allMatch(call -> references.evaluate(call, point))) {
        hull.add(point);
        points++;
      }
    }
    return points <= features.size()
        ? null
        : hull.equations(COEFFICIENT_BITS).stream()
            .filter(equation -> NormalForm.mentions(equation, result))
            .findFirst()
            .orElse(null);
  }
}
