package org.inkhorn.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolymorphismTest {
  private static final String LISTS =
      """
      type List(a) = Nil | Cons(head: a, tail: List(a)).
      inductive Len(List(a), Int) | nil: Len([], 0) | cons: Len(x :: xs, n + 1) :- Len(xs, n).
      lemma natural: Len(xs, n) ==> n >= 0.
        induct a1; unfold a1
        valid
        apply IH1; valid
      qed
      """;

  @TempDir Path folder;
  private Dialogue user;

  @BeforeEach
  void declareLists() {
    user = new Dialogue(folder);
    user.type(LISTS);
  }

  @AfterEach
  void close() {
    user.close();
  }

  @Test
  void aLemmaServesAtTwoTypesAndExportsAsTwoCopies() throws IOException {
    user.type(
        """
        theorem both: Len([true], n), Len([[1]], m) ==> n + m >= 0.
          apply natural
          apply natural
          valid
        qed
        export "e.ih"
        """);
    assertThat(user.proved()).containsExactly("natural", "both");
    assertThat(Files.readString(folder.resolve("e.ih")))
        .contains("type A.", "inductive Len_Bool(", "apply natural_List_Int", "apply natural_Bool");
    assertThat(Dialogue.provedBy(folder, "load \"e.ih\"")).contains("natural", "both");
  }

  @Test
  void onlyATypeThatReachesAPolymorphicPredicateIsGeneralised() {
    assertThat(user.type("lemma l: Len(xs, n), y = y ==> xs = [y].\nabort")).contains("Goal 1");
    user.type("lemma ints: Len(xs, n), y = z ==> y = z.");
    assertThat(user.type("cases y > 0")).contains("case yes");
    assertThat(user.type("cases head(xs) > 0")).contains("a term of type a");
  }

  @Test
  void aClaimAtIntegersIsPrintedSoThatItIsNotReadAsPolymorphic() {
    user.type("lemma l: forall xs: List(Int). Len(xs, n) ==> n >= 0.");
    assertThat(user.type("show l")).contains("List(Int)");
    assertThat(user.type("show natural")).doesNotContain("List(");
  }

  @Test
  void anInductionIsRepeatedAtATypeThatHoldsListsOfItself() {
    user.type(
        """
        type Tree = Node(List(Tree)).
        lemma twice: Len(xs, n) ==> exists m. Len(xs, m).
          domain xs
          induct a2; unfold a2
          valid
          domain t
          unfold a4
          valid
          cases t1 = t
          valid
          valid
        qed
        theorem forest: forall ts: List(Tree). Len(ts, n) ==> exists m. Len(ts, m).
          apply twice
          valid
        qed
        """);
    assertThat(user.proved()).contains("forest");
  }

  @Test
  void aGroupIsRepeatedTogether() {
    user.type(
        """
        inductive Even(List(a)) | nil: Even([]) | cons: Even(_ :: xs) :- Odd(xs) with Odd(List(b)) | cons: Odd(_ :: xs) :- Even(xs).
        lemma even: forall xs: List(a). Even(xs), Odd(xs) ==> false and odd: forall xs: List(a). Odd(xs), Even(xs) ==> false.
          induct a1 a1
          unfold a1; unfold a2; try (apply IH2); valid
          unfold a1; unfold a2; try (apply IH1); valid
        qed
        theorem flags: Odd(true :: xs), Even(true :: xs) ==> false.
          apply odd
          valid
        qed
        """);
    assertThat(user.proved()).contains("flags");
  }

  @Test
  void anInstanceKeepsTheSorryAndTheAssumptionOfItsLemma() {
    user.type("lemma short: Len(xs, n) ==> n < 5.\nsorry\nqed");
    user.type("assume long: Len(xs, n) ==> n > 7.");
    assertThat(user.type("theorem s: Len([true], n) ==> n < 6.\napply short\nvalid\nqed"))
        .contains("short", "sorry");
    assertThat(user.proved()).doesNotContain("s");
    assertThat(user.type("theorem l: Len([true], n) ==> n > 6.\napply long\nvalid\nqed"))
        .endsWith("l: proved, assuming long");
  }

  @Test
  void aPolymorphicAssumptionCastsDoubtOnACounterexample() {
    user.type("assume none: Len(xs, n) ==> n < 0.");
    assertThat(user.type("theorem t: x > 0.\nrefute with x := 0\nqed"))
        .contains("polymorphic assumption none");
  }

  @Test
  void typesCanBeGivenWhereNothingElseFixesThem() {
    user.type("theorem t: exists xs: List(Bool), ys: List(Real). Len(xs, 0), Len(ys, 0).");
    assertThat(user.type("fold Len(Bool, Int).nil")).contains("one type for each type variable");
    user.type("repeat (progress fold Len.nil)\nfold Len(Real).nil\nvalid\nqed");
    assertThat(user.proved()).contains("t");
  }

  @Test
  void aRecursionAtEverLargerTypesIsRefused() {
    assertThat(user.type("inductive Deep(a) | stop: Deep(x) | go: Deep(x) :- Deep([x])."))
        .contains("1:41", "Deep with List(a) for a", "endless copies");
    assertThat(user.type("def deep(a): Int | deep(x) = deep([x]).")).contains("endless copies");
    assertThat(user.type("inductive Flat(a) | go: Flat(x) :- Flat([1])."))
        .isEqualTo("Declared Flat.");
  }

  @Test
  void aClauseCannotNarrowItsTypeVariable() {
    assertThat(user.type("inductive P(a) | P(0).")).contains("expected a term of type a");
    assertThat(user.type("def f(a): Int | f(x) = x + 1.")).contains("a term of type a");
    assertThat(user.type("inductive Q(int).")).contains("unknown type int", "Int");
    assertThat(user.type("inductive R(a) | R(x) :- (y : b) = y.")).contains("type variable b");
  }

  @Test
  void theSearchUsesInstancesAndTheJournalRepeatsItsSteps() {
    user.type("theorem both: Len(true :: xs, n), Len([1] :: ys, m) ==> n + m >= 0.\nauto\nqed");
    user.type("theorem empty: exists xs: List(Bool), ys: List(Int). Len(xs, 0), Len(ys, 0).");
    user.type("repeat (progress fold Len.nil); valid\nqed");
    assertThat(user.type("theorem brief: Len(xs, n) ==> n < 2.\nauto\nqed"))
        .contains("brief: refuted")
        .doesNotContain("#");
    user.close();
    try (Dialogue other = new Dialogue(folder)) {
      assertThat(other.type("resume\ngoals")).contains("brief: refuted");
      assertThat(other.proved()).contains("both", "empty");
    }
    user = new Dialogue(folder);
  }

  @Test
  void anImportedLemmaServesUnderItsPrefix() throws IOException {
    Files.writeString(folder.resolve("lists.ih"), LISTS);
    String commands =
        """
        import "lists.ih" as m.
        theorem t: m.Len([true], n) ==> n >= 0.
          apply m.natural
          valid
        qed
        """;
    assertThat(Dialogue.provedBy(folder, commands)).contains("t");
  }
}
