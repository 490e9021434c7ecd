package org.inkhorn.tactic.kept;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.tactic.KeptAnswer;

/**
 * The format of a file of kept steps, which docs/keeping.md shows. Reading never fails: it takes
 * the entries that it can tell apart, and leaves it to the kernel whether they are any good.
 */
public final class StepsText {
  public static final String STAMP = "inkhorn steps 1";

  private static final String PREAMBLE =
      STAMP + "\n-- What `auto` found. The kernel checks it each time, and it is safe to delete.\n";
  private static final Pattern HEADING = Pattern.compile("auto in (.+), by (\\w[\\w ,+'-]{0,79})");
  private static final Pattern CONFLICT = Pattern.compile("([<|=>])\\1{6,}+(?: .*)?");
  private static final String MARGIN = "  ";
  private static final String GOAL = "goal ";
  private static final String END = "end";

  private StepsText() {}

  public static String write(Collection<KeptAnswer> answers) {
    return PREAMBLE + entries(answers);
  }

  /** In an order that does not depend on that of the script, so that moving a proof moves none. */
  public static String entries(Collection<KeptAnswer> answers) {
    return answers.stream()
        .distinct()
        .sorted(
            Comparator.comparing(KeptAnswer::claim)
                .thenComparing(KeptAnswer::goal)
                .thenComparing(KeptAnswer::steps))
        .map(answer -> "\n" + entry(answer))
        .collect(Collectors.joining());
  }

  private static String entry(KeptAnswer answer) {
    return Stream.concat(answer.goal().lines().map(line -> GOAL + line), answer.steps().lines())
        .map(line -> MARGIN + line + "\n")
        .collect(
            Collectors.joining(
                "", "auto in " + answer.claim() + ", by " + answer.technique() + "\n", END + "\n"));
  }

  /** Where a merge has left conflicts, the entries of both sides. */
  public static List<KeptAnswer> read(String text) {
    return Stream.of('<', '>')
        .flatMap(side -> answers(side(text, side)).stream())
        .distinct()
        .toList();
  }

  /** The first line that says anything. In a file of ours, it is the stamp. */
  public static String stamp(String text) {
    return side(text, '<').stream()
        .map(GoalKey::oneLine)
        .filter(line -> !line.startsWith("--"))
        .findFirst()
        .orElse("");
  }

  /** The lines that are not blank, with the part of each conflict that lies next to this mark. */
  private static List<String> side(String text, char mark) {
    List<String> lines = new ArrayList<>();
    boolean wanted = true;
    for (String line : text.lines().toList()) {
      if (CONFLICT.matcher(line).matches()) {
        char seen = line.charAt(0);
        wanted = seen == '>' || seen == (mark == '<' ? '<' : '=');
      } else if (wanted && !line.isBlank()) {
        lines.add(line.stripTrailing());
      }
    }
    return lines;
  }

  private static List<KeptAnswer> answers(List<String> lines) {
    List<KeptAnswer> answers = new ArrayList<>();
    for (int at = 0; at < lines.size(); at++) {
      Matcher heading = HEADING.matcher(lines.get(at).strip());
      if (!heading.matches()) {
        continue;
      }
      List<String> goal = new ArrayList<>();
      List<String> steps = new ArrayList<>();
      while (at + 1 < lines.size() && !endsEntry(lines.get(at + 1).strip())) {
        String line = lines.get(++at);
        if (steps.isEmpty() && line.strip().startsWith(GOAL)) {
          goal.add(GoalKey.oneLine(line).substring(GOAL.length()));
        } else {
          steps.add(line.startsWith(MARGIN) ? line.substring(MARGIN.length()) : line);
        }
      }
      if (!goal.isEmpty() && !steps.isEmpty()) {
        answers.add(
            new KeptAnswer(
                heading.group(1),
                String.join("\n", goal),
                heading.group(2),
                String.join("\n", steps)));
      }
    }
    return answers;
  }

  private static boolean endsEntry(String line) {
    return line.equals(END) || HEADING.matcher(line).matches();
  }
}
