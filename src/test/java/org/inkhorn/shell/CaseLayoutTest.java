package org.inkhorn.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.shell.Dialogue.NAT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaseLayoutTest {
  @TempDir Path folder;

  @Test
  void typedLinesAreIndentedByCaseAndThoseOfAFileAreNot() throws IOException {
    String file = "format 2.\n" + NAT + "theorem t: Nat(n) ==> n >= 0.\n      induct a1\n";
    String typed =
        """
          unfold a1
          case succ
            -- The hypothesis.
            apply IH1
            lemma square: x * x >= 0.
              valid
            qed
            cases n > 5
              valid
              valid
          case zero
            cut Nat(n)
              valid
            valid
        qed
        """;
    Files.writeString(folder.resolve("m.ih"), file);
    try (Dialogue user = new Dialogue(folder)) {
      user.type("load \"m.ih\"\n" + typed.replaceAll("(?m)^ +", ""));
      assertThat(user.saved("m.ih")).isEqualTo(file + typed);
    }
  }

  @Test
  void theCasesOfAnInductionAreLevelThoughOneHasMadeACall() throws IOException {
    try (Dialogue user = new Dialogue(folder)) {
      user.type(
          """
          type N = Z | S(pred: N).
          def copy(N): N | copy(Z) = Z | copy(S(n)) = S(copy(n)).
          theorem t: copy(copy(n)) = n.
          induction n
          sorry
          sorry
          qed""");
      assertThat(user.saved("m.ih")).endsWith("  induction n\n    sorry\n    sorry\nqed\n");
    }
  }

  @Test
  void anExportSurvivesAnyOrderOfTheClauses() throws IOException {
    try (Dialogue user = new Dialogue(folder)) {
      user.type(
          """
          inductive P(Int) | a: P(0) | b: P(x + 1) :- P(x) | c: P(x + y) :- P(x), P(y) | d: P(7).
          theorem t: P(x) ==> x >= 0.
          induct a1
          unfold a1
          valid
          unfold a2; saturate
          saturate
          valid
          qed
          export "e.ih\"""");
      assertThat(user.proved()).containsExactly("t");
    }
    List<String> lines = Files.readAllLines(folder.resolve("e.ih"));
    List<String> clauses = new ArrayList<>();
    lines.stream().filter(l -> l.startsWith("  | ")).forEach(l -> clauses.add(l.replace(".", "")));
    assertThat(clauses).hasSize(4);
    int first = lines.indexOf(clauses.get(0));
    Random random = new Random(1);
    for (int round = 0; round < 6; round++) {
      Collections.shuffle(clauses, random);
      for (int i = 0; i < 4; i++) {
        lines.set(first + i, clauses.get(i) + (i == 3 ? "." : ""));
      }
      Files.write(folder.resolve("e.ih"), lines);
      assertThat(Dialogue.provedBy(folder, "load \"e.ih\"")).containsExactly("t");
    }
  }
}
