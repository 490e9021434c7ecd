package org.inkhorn.api;

import java.util.List;
import org.inkhorn.render.text.ReportText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.workspace.batch.Report;

/** Where all the stated claims stand. */
public final class Answer {
  /** Proved if there is a claim and each is proved without {@code sorry}; refuted if any is. */
  public enum Verdict {
    PROVED,
    REFUTED,
    UNKNOWN
  }

  private final Verdict verdict;
  private final List<String> assumptions;
  private final List<String> whenever;
  private final String text;

  Answer(Report report) {
    verdict =
        switch (report.verdict()) {
          case PROVED -> Verdict.PROVED;
          case REFUTED -> Verdict.REFUTED;
          case UNKNOWN -> Verdict.UNKNOWN;
        };
    assumptions = report.assumptions();
    whenever = report.whenever();
    text = ReportText.inFull(report, false, TextStyle.PLAIN);
  }

  public Verdict verdict() {
    return verdict;
  }

  /**
   * The names of the {@code assume} statements that the proofs rest on, and {@code "f terminates"}
   * for each function of a conjecture that is not proved to.
   */
  public List<String> assumptions() {
    return assumptions;
  }

  /** The partial functions that the proved claims call. The claims hold whenever these return. */
  public List<String> whenever() {
    return whenever;
  }

  /** What {@code inkhorn check} would print, counterexamples included. Its wording may change. */
  @Override
  public String toString() {
    return text;
  }
}
