package org.inkhorn.render;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.inkhorn.render.json.ReportJson;
import org.inkhorn.render.text.LeadText;
import org.inkhorn.render.text.ReportText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.search.Problems;
import org.inkhorn.search.induction.InductionProver;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.files.Session;
import org.junit.jupiter.api.Test;

/** The manual's example of a failed search, from the prover to the pasted lemma. */
class LeadsExampleTest {
  private static final String SORTS =
      """
      type List = Nil | Cons(Real, List).
      def append(List, List): List | append([], ys) = ys | append(x :: xs, ys) = x :: append(xs, ys).
      def below(Real, List): List
        | below(p, []) = []
        | below(p, x :: xs) = if x < p then x :: below(p, xs) else below(p, xs).
      def from(Real, List): List
        | from(p, []) = []
        | from(p, x :: xs) = if x >= p then x :: from(p, xs) else from(p, xs).
      def quick(List): List
        | quick([]) = []
        | quick(p :: xs) = append(quick(below(p, xs)), p :: quick(from(p, xs))).
      def insert(Real, List): List
        | insert(x, []) = [x]
        | insert(x, y :: ys) = if x <= y then x :: y :: ys else y :: insert(x, ys).
      def isort(List): List | isort([]) = [] | isort(x :: xs) = insert(x, isort(xs)).
      theorem same: quick(xs) = isort(xs).
      """;

  @Test
  void theLemmaIsShownEverywhereAndClosesItsGoal() throws IOException {
    try (Engine engine = new Engine(news -> {})) {
      Session session = new Session(engine);
      run(session, SORTS);
      Outcome.NoAnswer none =
          Problems.onJob(
              session.state().current().orElseThrow().claims().get(0),
              job -> {
                InductionProver prover = new InductionProver(job);
                assertThat(prover.proveGoal(1)).isNull();
                return new Outcome.NoAnswer("out of time", prover.leads());
              });
      List<LeadText.Shown> shown = LeadText.shown(session.state(), none);
      String goal = shown.get(0).goal().orElseThrow();
      String lemma = shown.get(0).lemma().orElseThrow();
      assertThat(squeezed(Files.readString(Path.of("docs/auto.md"))))
          .contains(squeezed(LeadText.of(shown, TextStyle.PLAIN)));

      Report report =
          new Report("f.ih", session.state(), Map.of("same", none), null, Duration.ZERO);
      assertThat(ReportText.inFull(report, false, TextStyle.PLAIN)).contains(goal, lemma);
      JsonObject json =
          first(
              first(JsonParser.parseString(ReportJson.of(report)).getAsJsonObject(), "goals"),
              "stuck");
      assertThat(json.get("goal").getAsString()).isEqualTo(goal);
      assertThat(json.get("lemma").getAsString()).isEqualTo(lemma);
      assertThat(json.get("tests").getAsInt()).isGreaterThanOrEqualTo(10);

      run(session, lemma + "\nsorry\nqed\nlemma stuck: " + goal + ".\nauto 60\nqed");
      assertThat(session.state().lemmas().get("stuck").sorries()).hasSize(1);
    }
  }

  private static JsonObject first(JsonObject json, String list) {
    return json.getAsJsonArray(list).get(0).getAsJsonObject();
  }

  /** The manual wraps its lines, and the count of tests is not the point. */
  private static String squeezed(String text) {
    return text.replaceAll("\\s+", " ").replaceAll("passed \\d+ tests", "passed N tests");
  }

  private static void run(Session session, String script) {
    for (CommandSplitter all = new CommandSplitter(new Source("", script)); all.hasNext(); ) {
      session.run(all.next());
    }
  }
}
