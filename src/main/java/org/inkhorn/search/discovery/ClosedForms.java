package org.inkhorn.search.discovery;

import java.util.List;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.induction.Conjecture;
import org.inkhorn.search.induction.InductionProver;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Parameters;
import org.inkhorn.search.testing.ClaimTester;
import org.inkhorn.search.testing.Mode;
import org.inkhorn.search.testing.Sampler;

/**
 * Conjectures and proves that a recursive predicate has a simple description: that it is equality
 * or disequality, or that its result is never negative or always positive. Such lemmas are cheap,
 * and spare later proofs from unfolding the predicate.
 */
final class ClosedForms {
  private static final int SAMPLES = 60;

  private ClosedForms() {}

  /** Returns whether it learnt anything. */
  static boolean prove(Job job, InductionProver prover, Sampler sampler) {
    int before = prover.lemmaCount();
    for (Predicate predicate : job.predicates()) {
      if (!job.isRecursive(predicate)) {
        continue;
      }
      Atom atom = Parameters.generalAtom(predicate);
      Mode mode = prover.runner().mode(predicate);
      List<Term> inputs = prover.runner().inputs(atom);
      Term result = mode == null ? Terms.TRUE : mode.outputs(atom).get(0);
      if (inputs.size() == 2
          && inputs.get(0).sort().equals(inputs.get(1).sort())
          && result.sort().equals(Sort.BOOL)) {
        Term same = Terms.eq(inputs.get(0), inputs.get(1));
        for (Term meaning : List.of(same, Terms.not(same))) {
          prover.prove(
              denying(atom, Simplifier.equation(result, meaning)),
              0,
              mode != null || isComplete(prover, predicate));
        }
      }
      if (mode != null && result.sort().equals(Sort.INT)) {
        int position = atom.arguments().indexOf(result);
        int sign =
            sampler.samples(predicate, SAMPLES).stream()
                .mapToInt(sample -> ((Term.Num) sample.get(position)).value().signum())
                .min()
                .orElse(-1);
        if (sign >= 0) {
          prover.prove(denying(atom, Terms.app(Op.GE, result, Terms.integer(sign))), 0, false);
        }
      }
    }
    return prover.lemmaCount() > before;
  }

  /**
   * Whether the relation seems to hold of all pairs that differ, so that nothing is lost by saying
   * only that.
   */
  private static boolean isComplete(InductionProver prover, Predicate relation) {
    ClaimTester tester = new ClaimTester(prover.runner());
    for (int test = 0; test < 20; test++) {
      Term left = prover.runner().generator().value(relation.sorts().get(0), 3);
      Term right = prover.runner().generator().value(relation.sorts().get(0), 3);
      if (!left.equals(right)
          && tester.passes(
              new Claim("sample", List.of(relation.of(left, right)), Terms.TRUE, Head.BOTTOM), 2)) {
        return false;
      }
    }
    return true;
  }

  private static Conjecture denying(Atom atom, Term conclusion) {
    return new Conjecture(List.of(atom), List.of(Terms.not(conclusion)));
  }
}
