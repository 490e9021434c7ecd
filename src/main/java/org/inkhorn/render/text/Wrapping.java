package org.inkhorn.render.text;

import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.tactic.builtin.Tactics;

/** Breaks long lines: prose at the last space that fits, and a formula at its loosest operator. */
public final class Wrapping {
  private static final int NARROWEST = 20;
  private static final Pattern CELL = Pattern.compile("(?:\\e\\[[0-9;]*m)*\\X(?:\\e\\[0m)*");
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m");

  /** Indentation, the branches of a tree, the sign of a part of the goal, or a first column. */
  private static final Pattern MARGIN =
      Pattern.compile("  \\S{1,10} {2,}(?![ |`│├└])|(?: |[│├└|`+] )*");

  private static final Pattern BAR = Pattern.compile("( *)([─-])\\2{9,}( .*)?");
  private static final List<Pattern> LOOSEST_FIRST =
      Stream.of(
              " (⟹|==>|:-|  |\\[)",
              "(?<=[,;]) ",
              " (⇔|<=>|⇒|=>|then|else) ",
              " (∨|\\|\\|) ",
              " (∧|&&) ",
              " ([=≠<>≤≥]|[!<>]=) ",
              " [-+] ")
          .map(Pattern::compile)
          .toList();

  private Wrapping() {}

  public static String of(String text, int width) {
    return width < NARROWEST
        ? text
        : Stream.of(text.split("\n", -1))
            .map(line -> line.length() <= width ? line : line(line, width))
            .collect(Collectors.joining("\n"));
  }

  private static String line(String line, int width) {
    List<String> cells = CELL.matcher(line).results().map(MatchResult::group).toList();
    // One char for each cell, so that places in the two agree.
    String plain =
        cells.stream()
            .map(cell -> (COLOUR.matcher(cell).replaceAll("") + " ").substring(0, 1))
            .collect(Collectors.joining());
    if (plain.length() <= width || isTacticToPaste(plain)) {
      return line;
    }
    Matcher bar = BAR.matcher(plain);
    if (bar.matches()) {
      return plain.substring(
              0,
              Math.max(
                  bar.end(2),
                  (bar.start(3) < 0 ? plain.length() : bar.start(3)) - plain.length() + width))
          + Objects.toString(bar.group(3), "");
    }
    Matcher margin = MARGIN.matcher(plain);
    int indent = margin.lookingAt() ? Math.min(margin.end(), width / 2) : 0;
    boolean prose = !plain.matches(".*(\\w\\(|[=≠<>≤≥⟹]).*");
    String hanging = Words.padded(beneath(plain.substring(0, indent)), indent + (prose ? 0 : 4));
    StringBuilder out = new StringBuilder();
    int start = 0;
    for (int room = width; plain.length() - start > room; room = width - hanging.length()) {
      int end = breakAt(plain, Math.max(start + room / 3, indent + 1), start, start + room, prose);
      if (end < 0) {
        break;
      }
      out.append(String.join("", cells.subList(start, end)).stripTrailing())
          .append('\n')
          .append(hanging);
      for (start = end; start < plain.length() && plain.charAt(start) == ' '; start++) {
        out.append(cells.get(start).replace(" ", ""));
      }
    }
    return out.append(String.join("", cells.subList(start, cells.size()))).toString();
  }

  /** The lines of a tree go on below a margin. A bar alone starts a clause, and must not. */
  private static String beneath(String margin) {
    return margin.strip().matches("\\|-?")
        ? ""
        : margin.replace('├', '│').replace('+', '|').replaceAll("[^│|]", " ");
  }

  /** A tactic ends with its line, so a break would spoil it. */
  private static boolean isTacticToPaste(String line) {
    return line.startsWith(" ")
        && Tactics.usages().stream()
            .map(usage -> usage.name() + " ")
            .anyMatch(
                word ->
                    line.stripLeading().startsWith(word)
                        && !line.stripLeading().startsWith(word + " "));
  }

  /** The best space from {@code earliest} to {@code latest}; else the nearest, or -1. */
  private static int breakAt(String plain, int earliest, int start, int latest, boolean prose) {
    int best = -1;
    int least = Integer.MAX_VALUE;
    int depth = 0;
    for (int at = start; at <= latest; at++) {
      char c = plain.charAt(at);
      depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
      if (c == ' ' && at >= earliest && plain.charAt(at - 1) != ' ') {
        int cost = prose ? 0 : depth * (LOOSEST_FIRST.size() + 1) + tightness(plain, at);
        if (cost <= least) {
          least = cost;
          best = at;
        }
      }
    }
    return best >= 0 ? best : plain.indexOf(' ', latest);
  }

  private static int tightness(String plain, int space) {
    return (int)
        LOOSEST_FIRST.stream()
            .takeWhile(
                p ->
                    !p.matcher(plain)
                        .region(space, plain.length())
                        .useTransparentBounds(true)
                        .lookingAt())
            .count();
  }
}
