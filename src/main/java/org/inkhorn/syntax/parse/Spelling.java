package org.inkhorn.syntax.parse;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** How names and strings are written so that they read back the same. */
public final class Spelling {
  /** The qualifier in {@code div@builtin}, which reaches a name that a declaration hides. */
  public static final String BUILT_IN = "builtin";

  public static final Set<String> RESERVED =
      Set.of(
          "true", "false", "if", "then", "else", "forall", "exists", "and", "or", "not", "div",
          "mod", "is", "with", "to", "marks", "as", "_");

  private Spelling() {}

  /** The name as it must be typed: in backticks unless it is plain words joined by dots. */
  public static String name(String name) {
    return name(name, false);
  }

  /** In double quotes, with escapes. */
  public static String string(String text) {
    return quoted(text, '"', false);
  }

  /**
   * {@code "; did you mean X?"} for the candidate nearest to a mistyped name; empty if none is
   * near.
   */
  public static String suggestion(String mistyped, Collection<String> candidates) {
    String best = "";
    int least = Math.min(3, (mistyped.length() + 1) / 3) + 1;
    for (String candidate : new TreeSet<>(candidates)) {
      if (!candidate.equals(mistyped) && Math.abs(candidate.length() - mistyped.length()) < least) {
        int distance =
            distance(mistyped.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          best = "; did you mean " + name(candidate) + "?";
        }
      }
    }
    return best;
  }

  public static String name(String name, boolean ascii) {
    boolean plain =
        !RESERVED.contains(name)
            && Arrays.stream(name.split("\\.", -1)).allMatch(part -> isWord(part, ascii));
    return plain ? name : quoted(name, '`', ascii);
  }

  /** A variable or label, in which a dot joins nothing. */
  public static String part(String name, boolean ascii) {
    return isWord(name, ascii) && !RESERVED.contains(name) ? name : quoted(name, '`', ascii);
  }

  static boolean startsWord(int c) {
    return c == '_' || Character.isLetter(c);
  }

  static boolean continuesWord(int c) {
    return c == '\'' || c == '_' || Character.isLetterOrDigit(c);
  }

  public static boolean isCapitalised(String name) {
    return !name.isEmpty() && Character.isUpperCase(name.codePointAt(0));
  }

  private static boolean isWord(String name, boolean ascii) {
    return !name.isEmpty()
        && startsWord(name.codePointAt(0))
        && name.codePoints().allMatch(c -> continuesWord(c) && (c < 127 || !ascii));
  }

  private static String quoted(String text, char quote, boolean ascii) {
    StringBuilder out = new StringBuilder().append(quote);
    text.codePoints()
        .forEach(
            c -> {
              if (c == quote || c == '\\') {
                out.append('\\').appendCodePoint(c);
              } else if ((c >= ' ' && c < 127) || (!ascii && isVisible(c))) {
                out.appendCodePoint(c);
              } else {
                out.append("\\u{").append(Integer.toHexString(c)).append('}');
              }
            });
    return out.append(quote).toString();
  }

  private static boolean isVisible(int c) {
    return Character.isLetterOrDigit(c) || Character.getType(c) == Character.MATH_SYMBOL;
  }

  /** Insertions, deletions, changes and swaps of neighbours. */
  private static int distance(String left, String right) {
    int[][] rows = new int[3][right.length() + 1];
    for (int i = 0; i <= left.length(); i++) {
      int[] row = rows[i % 3];
      int[] above = rows[(i + 2) % 3];
      for (int j = 0; j <= right.length(); j++) {
        if (i == 0 || j == 0) {
          row[j] = i + j;
          continue;
        }
        row[j] =
            Math.min(
                Math.min(row[j - 1], above[j]) + 1,
                above[j - 1] + (left.charAt(i - 1) == right.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && left.charAt(i - 1) == right.charAt(j - 2)
            && left.charAt(i - 2) == right.charAt(j - 1)) {
          row[j] = Math.min(row[j], rows[(i + 1) % 3][j - 2] + 1);
        }
      }
    }
    return rows[left.length() % 3][right.length()];
  }
}
