package org.inkhorn.render.text;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;
import org.inkhorn.source.Sources;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.interpreter.ScriptError;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.Verdict;

/** What {@code prove} and {@code check} print. */
public final class ReportText {
  private ReportText() {}

  /** Each goal of one file, and last its {@code result:} line. */
  public static String inFull(Report report, boolean summary, TextStyle ink) {
    ResultText results = new ResultText(report.state(), ink);
    List<String> parts = new ArrayList<>();
    parts.add(
        summary
            ? SummaryText.of(report.state(), ink)
            : results.lemmas(
                "Lemmas found:",
                report.state().results(Result.Origin.FOUND).stream().map(Result::claim).toList()));
    for (GoalStatus standing : report.standings()) {
      parts.add(results.inFull(standing));
      parts.add(Words.indented(LeadText.of(LeadText.shown(report, standing), ink)));
    }
    parts.add(results.notes());
    parts.add("result: " + verdict(report, ink));
    return Words.lines(parts.toArray(String[]::new));
  }

  /** Every error with its line and a marker, and if wanted the goal at which it happened. */
  public static String errors(Report report, boolean withGoals, TextStyle ink) {
    Source source = report.source();
    List<String> lines =
        source == null || report.errors().isEmpty() ? List.of() : source.text().lines().toList();
    List<String> parts = new ArrayList<>();
    String advice = "";
    for (ScriptError error : report.errors()) {
      String[] message = Failures.located(error.cause()).split("\n", 2);
      Place place = error.place().orElse(null);
      boolean inThisFile = place != null && source != null && place.file().equals(source.name());
      List<String> around = place == null || inThisFile ? lines : importedLines(place);
      String marked =
          place != null && place.line() <= around.size()
              ? ink.pointing(around.get(place.line() - 1), place)
              : "";
      State state = error.cause() instanceof FailedStep step ? step.state() : error.state();
      boolean inProof =
          withGoals
              && state.current().isPresent()
              && (parts.isEmpty() || !error.claims().isEmpty())
              && (inThisFile || error.cause() instanceof FailedStep);
      if (inProof && parts.isEmpty() && place != null) {
        advice =
            "To go on from "
                + (report.errors().size() == 1 ? "there" : "the first error")
                + ", open "
                + place.file()
                + " in the REPL.";
      }
      parts.add(
          Words.lines(
              message[0],
              marked,
              message.length > 1 ? message[1] : "",
              inProof ? new GoalText(state, ink).current() : ""));
    }
    return Words.lines(String.join(withGoals ? "\n\n" : "\n", parts), advice);
  }

  /** The lines of the imported file that has this place; none if it cannot be read again. */
  private static List<String> importedLines(Place place) {
    try {
      Path file = Path.of(place.file());
      return Files.isRegularFile(file) ? Sources.read(file).text().lines().toList() : List.of();
    } catch (InputError | InvalidPathException gone) {
      return List.of();
    }
  }

  /** One line, for a file among many, and its notes. */
  public static String inBrief(Report report, boolean summary, TextStyle ink) {
    String outcome = report.isRejected() ? ink.bad("rejected") : verdict(report, ink);
    String techniques = report.techniques().isEmpty() ? "" : ", " + Words.list(report.techniques());
    return Words.lines(
        report.file()
            + ": "
            + outcome
            + ink.faint(
                String.format(
                    Locale.ROOT, " [%.2f s%s]", report.time().toMillis() / 1000.0, techniques)),
        summary && !report.isRejected() ? Words.indented(SummaryText.of(report.state(), ink)) : "",
        Words.indented(new ResultText(report.state(), ink).notes()));
  }

  /** The {@code result:} line for many files. */
  public static String total(
      Verdict verdict, Map<Verdict, Integer> counts, int rejected, TextStyle ink) {
    List<String> parts = new ArrayList<>();
    counts.forEach((each, count) -> parts.add(count + " " + each.word()));
    if (rejected > 0) {
      parts.add(rejected + " rejected");
    }
    return "result: "
        + ink.verdict(verdict, verdict.word())
        + " ("
        + String.join(", ", parts)
        + ")";
  }

  private static String verdict(Report report, TextStyle ink) {
    Verdict verdict = report.verdict();
    return ink.verdict(verdict, verdict.word())
        + switch (verdict) {
          case PROVED ->
              Words.whenever(report.whenever()) + ResultText.assuming(report.assumptions());
          case UNKNOWN -> " (" + whyUnknown(report) + ")";
          case REFUTED -> "";
        };
  }

  public static String whyUnknown(Report report) {
    Throwable failure = report.failure();
    if (failure != null) {
      return Failures.located(failure).lines().findFirst().orElse("");
    }
    List<GoalStatus> all = report.standings();
    List<GoalStatus> open =
        all.stream().filter(standing -> standing.verdict() != Verdict.PROVED).toList();
    if (all.isEmpty()) {
      return "the file has no goal";
    }
    return all.size() == 1
        ? open.get(0).reason()
        : open.size()
            + " of "
            + all.size()
            + " goals "
            + (open.size() == 1 ? "is" : "are")
            + " not proved";
  }
}
