package org.inkhorn.render.text;

import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.inkhorn.shell.GoalView;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.workspace.verdict.Verdict;

/**
 * What the reader's screen can show.
 *
 * @param width its columns at this moment
 * @param view how the reader wants goals shown at this moment
 */
public record TextStyle(boolean colour, boolean ascii, IntSupplier width, Supplier<GoalView> view) {
  public static final TextStyle PLAIN = new TextStyle(false, false, () -> Integer.MAX_VALUE);

  private static final int WIDEST_EXCERPT = 160;

  public TextStyle(boolean colour, boolean ascii, IntSupplier width) {
    this(colour, ascii, width, () -> GoalView.AUTO);
  }

  public TextStyle viewing(Supplier<GoalView> chosen) {
    return new TextStyle(colour, ascii, width, chosen);
  }

  public TextStyle inAscii() {
    return new TextStyle(colour, true, width, view);
  }

  /** The text in signs that the screen has. */
  public String spelt(String text) {
    return ascii ? Ascii.of(text) : text;
  }

  /** The text in signs that the screen has, and no wider than it. */
  public String fitted(String text) {
    return Wrapping.of(spelt(text), width.getAsInt());
  }

  /** As much of the first line of a range as fits, above a mark under the range. */
  public String pointing(String written, Place range) {
    String line = written.replaceAll("\\p{Cc}", " ");
    int split = offset(line, range.column());
    int end = range.endLine() > range.line() ? line.length() : offset(line, range.endColumn());
    String left = spelt(line.substring(0, split));
    String right = spelt(line.substring(split));
    String fault = spelt(line.substring(split, end));
    int room = Math.max(20, Math.min(width.getAsInt(), WIDEST_EXCERPT)) - 2;
    if (left.length() + Math.max(1, right.length()) > room) {
      left = left.length() > room / 2 ? "..." + left.substring(left.length() - room / 2 + 3) : left;
      right = right.substring(0, Math.min(right.length(), room - left.length()));
    }
    return "  "
        + left
        + right
        + "\n  "
        + " ".repeat(columns(left))
        + bad("^".repeat(Math.max(1, Math.min(columns(fault), columns(right)))));
  }

  private static int offset(String line, int column) {
    return line.offsetByCodePoints(0, Math.min(column - 1, columns(line)));
  }

  private static int columns(String text) {
    return text.codePointCount(0, text.length());
  }

  public Printer printer(Scope scope) {
    return new Printer(scope, ascii ? Printer.Style.ASCII : Printer.Style.UNICODE);
  }

  String added(String text) {
    return styled("1;32", text);
  }

  public String strong(String text) {
    return styled("1", text);
  }

  public String faint(String text) {
    return styled("2", text);
  }

  public String bad(String text) {
    return styled("31", text);
  }

  public String name(String text) {
    return styled("36", text);
  }

  public String verdict(Verdict verdict, String text) {
    return styled(
        switch (verdict) {
          case PROVED -> "32";
          case UNKNOWN -> "33";
          case REFUTED -> "31";
        },
        text);
  }

  private String styled(String code, String text) {
    return !colour || text.isEmpty() ? text : "\u001b[" + code + "m" + text + "\u001b[0m";
  }
}
