package org.inkhorn.search.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InvariantProofTest {
  private static final Claim CLAIM = Problems.claim("Length(xs, n) ==> n > -5");
  private static final Predicate LENGTH = Problems.predicate(CLAIM, "Length");

  /** The invariant that the length is at least each of the bounds. */
  private static Map<Predicate, List<Term>> invariant(Job job, int... bounds) {
    Var length = job.parameters().of(LENGTH).get(1);
    return Map.of(
        LENGTH,
        Arrays.stream(bounds)
            .mapToObj(bound -> Terms.app(Op.GE, length, Terms.integer(bound)))
            .toList());
  }

  @Test
  void anInductiveInvariantBecomesALemma() {
    Optional<Finding> found =
        Problems.onJob(
            CLAIM,
            job -> Optional.ofNullable(InvariantProof.conclude(job, invariant(job, 0), "test")));
    assertThat(Problems.assertProof(CLAIM, found.orElseThrow()).lemmas()).hasSize(1);
  }

  /** The first is not true of Nil, and the second is inductive but too weak. */
  @ParameterizedTest
  @ValueSource(ints = {1, -9})
  void aWrongInvariantGivesNoProof(int bound) {
    Optional<Finding> found =
        Problems.onJob(
            CLAIM,
            job ->
                Optional.ofNullable(InvariantProof.conclude(job, invariant(job, bound), "test")));
    assertThat(found).isEmpty();
  }

  @Test
  void onlyTheConjunctsNeededAreKept() {
    Map<Predicate, List<Term>> kept =
        Problems.onJob(CLAIM, job -> Minimiser.minimise(job, invariant(job, -9, 0, -7)));
    Map<Predicate, List<Term>> needed = Problems.onJob(CLAIM, job -> invariant(job, 0));
    assertThat(kept).isEqualTo(needed);
  }
}
