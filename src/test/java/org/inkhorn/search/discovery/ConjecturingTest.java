package org.inkhorn.search.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.Problems;
import org.inkhorn.search.induction.Conjecture;
import org.inkhorn.search.schedule.Technique;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Sampler;
import org.junit.jupiter.api.Test;

class ConjecturingTest {
  @Test
  void explorationFindsTheLawsOfAppendBySize() {
    Claim claim = Problems.claim("Append(xs, ys) = zs");
    List<List<Conjecture>> bySize =
        Problems.onJob(
            claim,
            job -> {
              TheoryExplorer explorer =
                  new TheoryExplorer(job, new ClauseRunner(job), job.predicates());
              return Stream.generate(explorer::next).limit(5).toList();
            });
    assertThat(bySize.get(0)).isEmpty();
    assertThat(bySize.get(2)).as("Nil is a unit on both sides").hasSize(2);
    assertThat(bySize.get(4))
        .as("associativity has four calls")
        .anyMatch(law -> law.atoms().size() == 4);
    bySize.forEach(laws -> laws.forEach(ConjecturingTest::assertHolds));
  }

  @Test
  void measuringFindsThatLengthsAddUp() {
    Claim claim = Problems.claim("Length(Append(xs, ys)) >= 0");
    List<Conjecture> laws =
        Problems.onJob(
            claim,
            job -> {
              ClauseRunner runner = new ClauseRunner(job);
              return MeasureLaws.conjectures(job, runner, new Sampler(runner, job.predicates()));
            });
    assertThat(laws).as("one Append and three lengths").anyMatch(law -> law.atoms().size() == 4);
    laws.forEach(ConjecturingTest::assertHolds);
  }

  @Test
  void aMeasureMayCountTheMembersOfAnEnumeration() {
    String theory =
        """
        type Coin = Heads | Tails.
        type Run = Done | Toss(Coin, Run).
        inductive Then(Run, Run, Run)
          | done: Then(Done, s, s)
          | toss: Then(Toss(c, r), s, Toss(c, Then(r, s))).
        inductive Times(Coin, Run, Int)
          | done: Times(c, Done, 0)
          | toss: Times(c, Toss(d, r), Times(c, r) + (if c = d then 1 else 0)).
        """;
    List<Conjecture> laws =
        Problems.onJob(
            Problems.claimIn(theory, "Times(Heads, Then(r, s)) >= 0"),
            job -> {
              ClauseRunner runner = new ClauseRunner(job);
              return MeasureLaws.conjectures(job, runner, new Sampler(runner, job.predicates()));
            });
    assertThat(laws).as("one Then and three counts").anyMatch(law -> law.atoms().size() == 4);
    laws.forEach(ConjecturingTest::assertHolds);
  }

  private static void assertHolds(Conjecture law) {
    Claim claim = new Claim("law", law.atoms(), Terms.and(law.conditions()), Head.BOTTOM);
    Problems.assertProof(claim, Problems.attempt(Technique.GENERALISING, claim));
  }
}
