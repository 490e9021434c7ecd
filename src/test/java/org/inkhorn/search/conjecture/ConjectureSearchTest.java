package org.inkhorn.search.conjecture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Lead;
import org.inkhorn.search.relational.RuleInduction;
import org.inkhorn.search.relational.StuckGoal;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;

class ConjectureSearchTest {
  private static final String THEORY =
      """
      type Path = Stop | Go(Int, Path).
      type Town.
      function road(Town, Town): Bool.
      inductive Reach(Town, Town)
        | stay: Reach(x, x)
        | first: Reach(x, z) :- road(x, y), Reach(y, z).
      inductive Arrive(Town, Town)
        | stay: Arrive(x, x)
        | last: Arrive(x, z) :- Arrive(x, y), road(y, z).
      inductive Join(Path, Path, Path)
        | stop: Join(Stop, q, q)
        | go: Join(Go(n, p), q, Go(n, r)) :- Join(p, q, r).
      inductive Onto(Path, Path, Path)
        | stop: Onto(Stop, q, q)
        | go: Onto(Go(n, p), q, r) :- Onto(p, Go(n, q), r).
      inductive Has(Int, Path)
        | here: Has(n, Go(n, p))
        | later: Has(n, Go(m, p)) :- Has(n, p).
      inductive Forward(Path)
        | stop: Forward(Stop)
        | go: Forward(Go(n, p)) :- n > 0, Forward(p).
      inductive Twice(Path, Path)
        | joined: Twice(p, r) :- Join(p, p, r).
      inductive Loops(Path)
        | none: Loops(Stop)
        | more: Loops(r) :- Has(0, p), Loops(q), Join(p, q, r).
      """;

  private static List<Claim> lemmasFor(String statement) {
    Claim claim = Problems.claimIn(THEORY, statement);
    Finding finding = Problems.attempt(Technique.CONJECTURING, claim);
    return Problems.assertProof(claim, finding).lemmas().stream()
        .flatMap(lemma -> lemma.claims().stream())
        .toList();
  }

  @Test
  void keepsOnlyThePremisesAndGuardsThatAStuckCaseNeeds() {
    assertThat(lemmasFor("Arrive(x, y) ==> Reach(x, y)"))
        .singleElement()
        .satisfies(
            lemma -> {
              assertThat(lemma.atoms())
                  .extracting(a -> a.predicate().name())
                  .containsExactly("Reach");
              assertThat(lemma.constraint().toString()).contains("road");
            });
  }

  @Test
  void conjecturesADisjunction() {
    assertThat(lemmasFor("Twice(p, r), Has(n, r) ==> Has(n, p)"))
        .anySatisfy(
            lemma -> {
              assertThat(lemma.name()).isEqualTo("join_has_cases");
              assertThat(lemma.predicates()).anyMatch(Disjunction::is);
            });
  }

  @Test
  void saysWhatAnAccumulatorKeeps() {
    assertThat(lemmasFor("Forward(p), Onto(p, Stop, r) ==> Forward(r)"))
        .anyMatch(lemma -> lemma.atoms().size() == 3);
  }

  @Test
  void usesTheLawsOfAnOperation() {
    assertThat(lemmasFor("Loops(p), Loops(q), Join(p, q, r) ==> Loops(r)"))
        .anyMatch(lemma -> lemma.name().startsWith("join_assoc"));
  }

  @Test
  void leavesAFalseClaimOpenAndSaysWhereItIsStuck() {
    Claim claim = Problems.claimIn(THEORY, "Reach(x, y) ==> Reach(y, x)");
    assertThat(Problems.attempt(Technique.CONJECTURING, claim, 30_000))
        .isInstanceOfSatisfying(
            Finding.Unknown.class, unknown -> assertThat(unknown.leads()).isNotEmpty());
  }

  @Test
  void showsALemmaOnlyBesideAGoalThatItCloses() {
    List<Claim> claims =
        Problems.claimsIn(
            THEORY,
            "Join(p, q, r), Has(n, p) ==> Has(n, r)",
            "Join(p, Go(0, q), r), Has(m, p) ==> Has(m, Go(1, r))",
            "Join(p, q, r), Has(n, p), Has(m, q) ==> Has(n, r), Has(m, r)");
    Candidate lemma = Candidate.of(claims.get(0));
    List<StuckGoal> stuck =
        claims.stream().skip(1).map(c -> new StuckGoal(c, List.of(), List.of(), 0, 0)).toList();
    List<Lead> leads =
        Problems.onJob(
            claims.get(2),
            job ->
                new StuckLeads(job, new RuleInduction(job), new Plausibility(job))
                    .of(stuck, goal -> List.of(lemma)));
    assertThat(leads)
        .extracting(Lead::stuck, Lead::lemma)
        .containsExactlyInAnyOrder(tuple(claims.get(1), lemma.claim()), tuple(claims.get(2), null));
  }

  @Test
  void takesItsTurnOnAFormulaOnlyIfAPremiseIsARelation() {
    Claim functional = Problems.claimIn(THEORY, "Join(p, Stop, r) ==> r = p");
    assertThat(Problems.attempt(Technique.CONJECTURING_ON_RELATIONS, functional))
        .isInstanceOf(Finding.Unknown.class);
    Claim relational = Problems.claimIn(THEORY, "Forward(p), Has(n, p) ==> n > 0");
    Problems.assertProof(
        relational, Problems.attempt(Technique.CONJECTURING_ON_RELATIONS, relational));
  }
}
