package org.inkhorn.render.text;

import java.util.function.IntSupplier;
import org.inkhorn.syntax.elaborate.Scope;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.workspace.verdict.Verdict;

/**
 * What the reader's screen can show.
 *
 * @param width its columns at this moment
 */
public record TextStyle(boolean colour, boolean ascii, IntSupplier width) {
  public static final TextStyle PLAIN = new TextStyle(false, false, () -> Integer.MAX_VALUE);

  public TextStyle inAscii() {
    return new TextStyle(colour, true, width);
  }

  /** The text in signs that the screen has. */
  public String spelt(String text) {
    return ascii ? Ascii.of(text) : text;
  }

  /** The text in signs that the screen has, and no wider than it. */
  public String fitted(String text) {
    return Wrapping.of(spelt(text), width.getAsInt());
  }

  /** As much of a line as fits, above a mark at this column. */
  public String pointing(String line, int column) {
    int split =
        line.offsetByCodePoints(0, Math.min(column - 1, line.codePointCount(0, line.length())));
    String left = spelt(line.substring(0, split));
    String right = spelt(line.substring(split));
    int room = Math.max(20, width.getAsInt()) - 2;
    if (left.length() + Math.max(1, right.length()) > room) {
      left = left.length() > room / 2 ? "..." + left.substring(left.length() - room / 2 + 3) : left;
      right = right.substring(0, Math.min(right.length(), room - left.length()));
    }
    return "  "
        + left
        + right
        + "\n  "
        + " ".repeat(left.codePointCount(0, left.length()))
        + bad("^");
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
