package org.inkhorn.cli.commands;

import java.util.Objects;
import org.inkhorn.render.json.ReportJson;
import org.inkhorn.render.text.Failures;
import org.inkhorn.render.text.ReportText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.verdict.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * A report, cut down to what a batch prints and counts.
 *
 * @param verdict null if the file was rejected
 * @param text for standard output
 * @param complaint for standard error, if the file was rejected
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
    return of(report, json ? ReportJson.of(report) : ReportText.inBrief(report, summary, ink));
  }

  static BatchEntry of(Report report, String text) {
    boolean rejected = report.isRejected();
    return new BatchEntry(
        report.file(),
        rejected ? null : report.verdict(),
        report.assumesTermination(),
        report.time().toMillis() / 1000.0,
        text,
        rejected ? Failures.located(Objects.requireNonNull(report.failure())) : "");
  }
}
