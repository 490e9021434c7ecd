package org.inkhorn.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.language.OtherProvers;
import org.inkhorn.workspace.state.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OtherProversTest {
  @TempDir Path folder;

  @Test
  void eachHabitGetsOneLineWithInkhornsWay() {
    String habits =
        """
        intros n H. ~ in the goal from the start
        inversion H; subst. ~ `invert a1`
        induct a1; lia ~ `valid`
        omega ~ `valid`
        exact h ~ `refine NAME`
        simpl. ~ `simp`
        rw [h] ~ `rewrite NAME`
        simp [h, g] ~ no brackets
        simp only [h] at g ~ no brackets
        rewrite -> H. ~ one equation at a time
        rewrite [h] ~ one equation at a time
        destruct n as [| m]. ~ names are chosen
        apply H in H0. ~ goes forwards
        apply (induction xs) ~ needs no `apply`
        induction n as [| n IH]. ~ names are chosen
        - reflexivity. ~ no bullets
        · simp ~ no bullets
        #eval 1 ~ `eval TERM`
        Proof. ~ no opening word
        Qed. ~ `qed`
        Fixpoint f (n : nat) : nat := 0. ~ `def len
        Lemma l : forall n, n = n. ~ `theorem NAME
        theorem l (n : Nat) : n = n := by ~ no binders
        apply rule ~ no hypothesis or proved lemma rule
        simp missing; pick a from atoms in unfold a ~ missing
        | two: Nat(2). ~ expected a command""";
    try (Dialogue user = new Dialogue(folder)) {
      user.type(Dialogue.NAT + "theorem t: Nat(n) ==> n >= 0.");
      for (String habit : habits.lines().toList()) {
        String[] parts = habit.split(" ~ ", 2);
        assertThat(user.type(parts[0])).as(parts[0]).contains(parts[1]).hasLineCount(1);
      }
    }
  }

  @Test
  void aWordOfTheTableIsNoCommandAndAUserMayDefineIt() {
    assertThat(OtherProvers.knownWords())
        .doesNotHaveDuplicates()
        .doesNotContainAnyElementsOf(
            ShellCommand.vocabulary(State.EMPTY).stream().map(Usage::name).toList());
    assertThat(Dialogue.provedBy(folder, "tactic lia = valid.\ntheorem t: x = x.\nlia.\nqed."))
        .containsExactly("t");
  }
}
