package org.inkhorn.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code saturate} and {@code hint} come back, and say when they stopped early. */
class BoundedHelpTest {
  private static final String BOUND = "`saturate` stopped at its bound";

  @TempDir Path folder;

  @Test
  void saturateStopsAtTheSameStepWhenTermsKeepGrowing() {
    try (Dialogue user = new Dialogue(folder)) {
      user.type(
          """
          type Tree = Leaf | Node(Tree, Tree, Tree, Tree).
          inductive Full(Tree) | leaf: Full(Leaf) | node: Full(Node(t, t, t, t)) :- Full(t).
          theorem every: Full(t).
          """);
      assertThat(user.type("saturate").lines().limit(2))
          .containsExactly("Took 8 steps.", BOUND + ", so there may be more to learn.");
    }
  }

  @Test
  void saturateSpeaksOfItsBoundOnlyIfThereWasMoreToLearn() {
    try (Dialogue user = new Dialogue(folder)) {
      user.type("inductive Nat(Int) | zero: Nat(0) | succ: Nat(n + 1) :- Nat(n).");
      user.type("inductive Bit(Int) | zero: Bit(0) | one: Bit(1).");
      user.type("theorem two: Bit(2).");
      assertThat(user.type("saturate")).contains("Took 2 steps.").doesNotContain(BOUND);
      user.type("abort\ntheorem far: Nat(30).");
      assertThat(user.type("saturate")).contains("Took 20 steps.", BOUND);
      assertThat(user.type("saturate")).doesNotContain(BOUND);
    }
  }

  @Test
  void hintDoesNotWaitForASideConditionThatZ3CannotDecide() {
    try (Dialogue user = new Dialogue(folder)) {
      user.type("theorem cubes: x > 0, y > 0, z > 0 ==> x * x * x + y * y * y != z * z * z.");
      assertThat(user.type("hint")).contains("`hint` stopped at its time limit");
    }
  }
}
