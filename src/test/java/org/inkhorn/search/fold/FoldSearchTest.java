package org.inkhorn.search.fold;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.schedule.Technique;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FoldSearchTest {
  private static final String THEORY =
      """
      type Nat = Z | S(Nat).
      type Row = End | More(Row, Nat).
      type Tree = Tip | Fork(Nat, Tree, Tree).
      inductive Le(Nat, Nat) | z: Le(Z, y) | s: Le(S(x), S(y)) :- Le(x, y).
      inductive Plant(Nat, Tree, Tree)
        | tip: Plant(x, Tip, Fork(x, Tip, Tip))
        | left: Plant(x, Fork(y, l, r), Fork(y, Plant(x, l), r)) :- Le(x, y)
        | right: Plant(x, Fork(y, l, r), Fork(y, l, Plant(x, r))) :- Le(y, x).
      inductive Grown(Tree) | tip: Grown(Tip) | more: Grown(u) :- Grown(t), Plant(x, t, u).
      inductive Walk(Tree, Row, Row)
        | tip: Walk(Tip, w, w)
        | fork: Walk(Fork(x, l, r), w, Walk(l, More(Walk(r, w), x))).
      inductive Falls(Row)
        | here: Falls(More(More(w, y), x)) :- Le(S(y), x)
        | later: Falls(More(w, x)) :- Falls(w).
      inductive Plus(Nat, Nat, Nat) | z: Plus(Z, y, y) | s: Plus(S(x), y, S(Plus(x, y))).
      inductive Times(Nat, Nat, Nat) | z: Times(Z, y, Z) | s: Times(S(x), y, Plus(y, Times(x, y))).
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {"Grown(t), Walk(t, End, w), Falls(w) ==> false", "Times(x, y) = Times(y, x)"})
  void provesThroughNumerals(String statement) {
    Claim claim = Problems.claimIn(THEORY, statement);
    Problems.assertProof(claim, Problems.attempt(Technique.FOLDS, claim));
  }

  @Test
  void sortsAgreeSinceBothSortAndKeepTheCounts() {
    Finding.Proved proof = Problems.assertProves(Technique.FOLDS, "Quick(xs) = Sort(xs)");
    assertThat(
            proof.lemmas().stream()
                .flatMap(lemma -> lemma.claims().get(0).predicates().stream())
                .map(Predicate::name))
        .contains("list_is_sorted", "list_count", "list_all_at_least");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Sorted(Merge(xs, Sort(ys)))", "Length(Below(p, xs)) = Length(xs)"})
  void findsNothingForAFalseClaim(String statement) {
    assertThat(Problems.attempt(Technique.FOLDS, Problems.claim(statement)))
        .isInstanceOf(Finding.Unknown.class);
  }

  @Test
  void aFoldIsShownAsADef() {
    Sort list = Problems.claim("Rev(xs) = xs").atoms().get(0).argument(0).sort();
    Predicate sorted = new Catamorphisms(Set.of()).of(FoldKind.ASCENDING, list).predicate();
    Printer printer = new Printer(Scope.EMPTY, Printer.Style.ASCII);
    assertThat(printer.def(sorted))
        .contains(
            """
            def list_is_sorted(List): Bool
              | list_is_sorted(Nil) = true
              | list_is_sorted(Cons(x, t)) = list_all_at_least(x, t) && list_is_sorted(t).\
            """);
    assertThat(printer.def(Problems.predicate(Problems.claim("Insert(x, xs) = xs"), "Insert")))
        .isEmpty();
  }

  @Test
  void leavesAloneWhatHasNoFold() {
    assertThat(
            Problems.<Boolean>onJob(
                Problems.claim("Mult(x, y) = MultAcc(x, y, 0)"),
                job -> FoldSearch.suits(job.task())))
        .isFalse();
  }
}
