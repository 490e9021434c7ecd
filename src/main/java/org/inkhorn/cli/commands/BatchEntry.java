package org.inkhorn.cli.commands;

import org.inkhorn.render.json.ReportJson;
import org.inkhorn.render.text.ReportText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.render.text.WarningText;
import org.inkhorn.render.text.Words;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.verdict.PartialCalls;
import org.inkhorn.workspace.verdict.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * A report, cut down to what a batch prints and counts.
 *
 * @param verdict null if the file was rejected
 * @param text for standard output
 * @param complaint the warnings and errors, for standard error
 */
public record BatchEntry(
    String file,
    @Nullable Verdict verdict,
    boolean assumesTermination,
    double seconds,
    String text,
    String complaint) {
  /** For a file among many, or for any file in JSON. */
  static BatchEntry of(Report report, boolean json, boolean summary, TextStyle ink) {
    return of(
        report,
        json ? ReportJson.of(report) : ReportText.inBrief(report, summary, ink),
        Words.lines(
            json ? "" : WarningText.located(PartialCalls.standingWarnings(report.state())),
            json && !report.isRejected() ? "" : ReportText.errors(report, false, ink)));
  }

  /** For a file on its own. */
  static BatchEntry inFull(Report report, boolean summary, TextStyle ink) {
    return of(
        report,
        report.isRejected() ? "" : ReportText.inFull(report, summary, ink),
        Words.lines(
            WarningText.located(PartialCalls.standingWarnings(report.state())),
            ReportText.errors(report, true, ink)));
  }

  private static BatchEntry of(Report report, String text, String complaint) {
    return new BatchEntry(
        report.file(),
        report.isRejected() ? null : report.verdict(),
        report.assumesTermination(),
        report.time().toMillis() / 1000.0,
        text,
        complaint);
  }
}
