package org.inkhorn.search.relevance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.search.GivenLemmas.LISTS;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.GivenLemmas;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RelevanceFilterTest {
  private static final String NEEDED =
      "lemma needed: Rev(Append(xs, ys)) = Append(Rev(ys), Rev(xs)).\n";
  private static final String GOAL = "theorem t: Rev(Rev(xs)) = xs.";

  private static List<String> names(List<Claim> lemmas) {
    return lemmas.stream().map(Claim::name).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "inductive P#(Int) | it: P#(0).\nlemma idle#: P#(x) ==> x = 0.",
        "inductive P#(List) | it: P#(Nil).\nlemma idle#: P#(xs) ==> Rev(xs) = xs.",
        "lemma idle#: Append(xs, Cons(#, ys)) != Nil.",
        "lemma idle#: Rev(Cons(#, Nil), Cons(#, Nil)).",
        "lemma idle#: Rev(xs#) = Nil ==> xs# = Nil."
      })
  void idleLemmasLeaveRoomForTheOneThatIsNeeded(String idle) {
    String crowd =
        IntStream.range(0, 500)
            .mapToObj(i -> idle.replace("#", Integer.toString(i)) + "\n")
            .collect(Collectors.joining());
    GivenLemmas problem = GivenLemmas.of(LISTS + NEEDED + crowd + GOAL);
    assertThat(names(problem.selection().likely())).contains("needed").hasSizeLessThan(8);
    assertThat(problem.assertProof(problem.attempt(Technique.DIRECT))).contains("needed");
  }

  @Test
  void whatSharesNothingWithTheGoalIsNeverOffered() {
    String text =
        """
        function g(Int): Int.
        function h(Int): Int.
        inductive Near(List) | it: Near(Nil).
        inductive Far(Int) | it: Far(0).
        lemma wrong: 0 = 1.
        lemma far: Far(x) ==> h(x) = 0.
        lemma beyond: g(x) > 0.
        lemma bridge: Rev(xs, ys) ==> Near(ys).
        lemma near: Near(xs) ==> g(0) = 0.
        lemma division: x div 0 = 0.
        """;
    assertThat(names(GivenLemmas.of(LISTS + text + GOAL).selection().possible()))
        .containsExactly("beyond", "bridge", "near");
    assertThat(names(GivenLemmas.of(LISTS + text + "theorem t: 1 div n < 2.").selection().likely()))
        .containsExactly("division");
  }
}
