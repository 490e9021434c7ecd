package org.inkhorn.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BackwardTacticsTest {
  private static final String THEORY =
      """
      type N = Z | S(N).
      inductive Le(N, N) | same: Le(n, n) | more: Le(n, S(m)) :- Le(n, m).
      inductive Nat(Int) | zero: Nat(0) | succ: Nat(n) :- Nat(n - 1), n > 0.
      inductive Walk(Int, Int) | stop: Walk(x, x) | use: Walk(x, z) :- x < y, Walk(y, z).
      lemma above: exists m. Le(n, m).
      refine Le.same; valid
      qed
      """;

  @TempDir Path folder;
  private Dialogue dialogue;

  @BeforeEach
  void start() {
    dialogue = new Dialogue(folder);
  }

  @AfterEach
  void stop() {
    dialogue.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"relations.ih", "functions.ih"})
  void textbookProofsCheckAndSoDoTheirExports(String name) throws IOException {
    Path file = Path.of("src/test/resources/backward", name).toAbsolutePath();
    List<String> claims =
        Pattern.compile("(?m)^(?:lemma|theorem) (\\w+)")
            .matcher(Files.readString(file))
            .results()
            .map(found -> found.group(1))
            .toList();
    String said = dialogue.type("load \"" + file + "\"\nexport \"out.ih\"");
    assertEquals(claims, dialogue.proved(), said);
    assertFalse(Files.readString(folder.resolve("out.ih")).contains(" refine "));
    assertTrue(Dialogue.provedBy(folder, "load \"out.ih\"").containsAll(claims));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          b = S(c) ==> Le(a, b)                   # refine Le.more  # ⊢  Le(a, c)
          Le(a, b)                                # refine Le.more  # ⊢  ∃m: N. Le(a, m), b = S(m)
          exists k. Le(a, S(k)), Le(k, b)         # refine Le.same  # ⊢  Le(a, S(b))
          Walk(b, c) ==> Walk(a, c)               # refine Walk.use # ⊢  ∃y. Walk(y, c), a < y
          Walk(b, c), a < b ==> Walk(a, c)        # refine Walk.use # true
          n > 0 ==> Nat(n)                        # constructor     # Took: refine Nat.succ
          exists k. Le(a, k), Nat(3)              # refine above    # ⊢  Nat(3)
          exists k. Le(a, k), Le(k, b)            # refine above    # asks more of that witness
          Nat(n)                                  # constructor     # `refine Nat.zero` or `refine Nat.succ`
          Le(S(a), Z)                             # constructor     # no clause fits Le(S(a), Z)
          Le(a, Z)                                # refine Le.more  # does not fit Le(a, Z)
          n < 0 ==> Nat(n)                        # refine Nat.succ # would need n > 0
          Le(a, b) ==> Le(S(a), S(b))             # induct a1; refine IH1 # `unfold` gives them
          Nat(n)                                  # refine succ     # as in Nat.succ
          Nat(n)                                  # refine abvoe    # did you mean above?
          Nat(n)                                  # split           # only one part
          exists k. Le(a, k), Le(k, b)            # split           # `witness k := ...`
          exists k. Le(a, k), Le(k, b)            # witness k := S(a) # ⊢  Le(a, S(a)), Le(S(a), b)
          exists k. Le(a, k)                      # witness j := Z  # there is no variable j
          Nat(n) || Nat(m) || Le(a, b)            # right; left     # ⊢  Nat(m)
          Nat(n) || Nat(m)                        # constructor     # `left` or `right`
          Nat(n) ==> Le(a, b) || Nat(n)           # hint            # right
          Le(a, b), Le(b, c) ==> Le(a, S(S(b)))   # hint            # refine Le.more
          Nat(n)                                  # have a1: Nat(0) # choose another name
          """)
  void aStepLeavesATidyHeadOrSaysWhyNot(String claim, String tactic, String expected) {
    dialogue.type(THEORY + "theorem goal1: " + claim + ".");
    String said = dialogue.type(tactic);
    assertTrue(said.contains(expected), said);
  }

  @Test
  void aCaseKeepsItsNameAcrossCuts() {
    dialogue.type(THEORY + "theorem goal1: Walk(a, b), Nat(n) ==> Walk(a - 1, b).");
    dialogue.type("unfold a1; refine Walk.use; unfold a2");
    String said = dialogue.type("case stop.succ\ncase nothing");
    assertTrue(said.contains("in goal1, case stop.succ"), said);
    assertTrue(said.contains("open: stop.succ, stop.zero, use.zero, use.succ"), said);
  }
}
