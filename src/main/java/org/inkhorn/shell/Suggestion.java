package org.inkhorn.shell;

/**
 * A word that may come next.
 *
 * @param text as it must be typed
 * @param detail one short line, such as a lemma's claim
 */
public record Suggestion(String text, NameKind kind, String detail) {
  private static final int LONGEST_DETAIL = 100;

  public Suggestion {
    detail = detail.strip().replaceAll("\\s+", " ");
    if (detail.codePointCount(0, detail.length()) > LONGEST_DETAIL) {
      detail = detail.substring(0, detail.offsetByCodePoints(0, LONGEST_DETAIL - 1)) + "…";
    }
  }
}
