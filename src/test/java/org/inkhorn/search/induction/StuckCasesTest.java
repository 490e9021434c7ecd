package org.inkhorn.search.induction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Lead;
import org.junit.jupiter.api.Test;

class StuckCasesTest {
  private static List<Lead> leads(String statement, int depth) {
    return Problems.onJob(
        Problems.claim(statement),
        job -> {
          InductionProver prover = new InductionProver(job);
          assertThat(prover.proveGoal(depth)).isNull();
          return prover.report().leads();
        });
  }

  @Test
  void aLemmaDoesWithoutWhatTheHypothesesReplace() {
    Claim lemma = Objects.requireNonNull(leads("Quick(xs) = Sort(xs)", 1).get(0).lemma());
    assertThat(lemma.predicates()).map(Predicate::name).contains("Sort").doesNotContain("Quick");
  }

  @Test
  void aStuckGoalHasNoConditionThatTheOthersImply() {
    Claim held = Problems.claim("Mult(n, y, r), n > 3, n > 5, r != 0, y != 1 ==> false");
    Claim shown =
        Problems.onJob(
            held,
            job -> {
              ProverContext context = new ProverContext(job);
              Conjecture whole = new Conjecture(held.atoms(), Terms.conjuncts(held.constraint()));
              return LeadClaims.claim(
                  LeadClaims.withoutEvidentConditions(whole, context), context.runner);
            });
    assertThat(shown.constraint())
        .isEqualTo(Problems.claim("Mult(n, y, r), n > 5, y != 1 ==> r = 0").constraint());
  }
}
