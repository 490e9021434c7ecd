package org.inkhorn.render.text;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Small pieces of English. */
public final class Words {
  private static final int MOST_LISTED = 12;

  private Words() {}

  /** "1 goal", "2 goals". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Joined by commas; a long list is cut short. */
  static String list(Collection<String> items) {
    String shown = items.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    return items.size() <= MOST_LISTED
        ? shown
        : shown + " and " + (items.size() - MOST_LISTED) + " more";
  }

  static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  public static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  /** A character as a quoted name spells it. */
  public static String escape(int c) {
    return "\\u{" + Integer.toHexString(c) + "}";
  }

  /** With escapes for control characters, and for others that no format can be trusted to show. */
  public static String visible(String text) {
    return Pattern.compile("\\p{C}")
        .matcher(text)
        .replaceAll(found -> "\\" + escape(found.group().codePointAt(0)));
  }

  /** The parts that are not empty, one below another. */
  public static String lines(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining("\n"));
  }

  static String indented(String text) {
    return text.lines()
        .map(line -> line.isEmpty() ? line : "  " + line)
        .collect(Collectors.joining("\n"));
  }

  /** What follows "proved" for a claim that calls these partial functions. */
  public static String whenever(List<String> functions) {
    List<String> quoted =
        functions.stream().map(f -> f.startsWith("`") ? f : "`" + f + "`").toList();
    return functions.isEmpty()
        ? ""
        : ", whenever " + list(quoted) + (quoted.size() == 1 ? " returns" : " return");
  }
}
