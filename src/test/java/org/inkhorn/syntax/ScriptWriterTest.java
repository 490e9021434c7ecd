package org.inkhorn.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import org.inkhorn.syntax.print.ScriptWriter;
import org.junit.jupiter.api.Test;

class ScriptWriterTest {
  private static final String NAT =
      """
      format 1.

      inductive Nat(Int)
        | zero: Nat(0)
        | succ: Nat(n) :- Nat(n - 1), n > 0.

      """;

  @Test
  void writesOnlyWhatIsNeededAndDepthFirst() {
    Reading reading =
        Reading.replay(
            NAT
                + """
        type Unused = U.
        lemma spare: x = x.
          valid
        qed
        lemma sign: Nat(x) ==> x >= 0.
          unfold a1
          case succ
          valid
          valid
        qed
        assume small: Nat(x) ==> x < 9.
        lemma both: Nat(x) ==> x * x < 81.
          apply sign to a1
          apply small to a1
          valid
        qed
        """);
    assertThat(new ScriptWriter().add(reading.theorems.get("both")).write())
        .isEqualTo(
            NAT
                + """
        assume small: Nat(x) ==> x < 9.

        lemma sign: Nat(x) ==> x >= 0.
          unfold a1
          case zero
            valid
          case succ
            valid
        qed

        theorem both: Nat(x) ==> x * x < 81.
          apply sign to a1
          apply small to a1
          valid
        qed
        """);
  }

  @Test
  void everyKindOfStepAndAGroupSurviveAReplay() {
    String script =
        NAT
            + """
        theorem a: Nat(x), Nat(y) ==> exists z. Nat(z), z > x
        and b: Nat(x) ==> x >= 0.
          induct a1 a1
          case a
            weaken a2 marks a1 to true
            cases x >= 0
            case yes
              domain x
              fold Domain(Int).succ to a3 with n := x + 1
              fold Nat.succ to a1 with n := x + 1
              valid to a5 with z := x + 1
            case no
              sorry
          case b
            sorry
        qed
        """;
    assertThat(new ScriptWriter().add(Reading.replay(script).theorems.get("b")).write())
        .isEqualTo(script);
  }

  @Test
  void writesARefutationPremisesFirst() {
    String script =
        NAT
            + """
        theorem no: Nat(x), Nat(y) ==> x + y < 3.
          derive Nat.zero
          derive Nat.succ with n := 1
          derive Nat.succ with n := 2
          refute with x := 2, y := 1
        qed
        """;
    assertThat(new ScriptWriter().add(Reading.replay(script).refutations.get(0)).write())
        .isEqualTo(script);
  }

  @Test
  void tellsApartThingsThatShareAName() {
    String text =
        """
        type T = A | B(f: T).
        function g: T.
        inductive P(T) | c: P(g).
        lemma l: Domain(A).
          fold Domain(T).A
          valid
        qed
        theorem t: P(x) ==> Domain(A).
          apply l
          valid
        qed
        """;
    String script =
        new ScriptWriter()
            .add(Reading.replay(text).theorems.get("t"))
            .add(Reading.replay(text).theorems.get("t"))
            .write();
    assertThat(script)
        .contains(
            "type v2.T = v2.A | v2.B(v2.f: v2.T).",
            "v2.P(v2.g)",
            "fold Domain(v2.T).A",
            "apply l_2");
    assertThat(Reading.replay(script).theorems).containsOnlyKeys("l", "t", "l_2", "t_2");
  }
}
