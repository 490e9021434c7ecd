package org.inkhorn.server.assist;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.render.text.GoalText;
import org.inkhorn.render.text.JudgmentRow;
import org.inkhorn.tactic.CasePaths;
import org.inkhorn.tactic.ProofAttempt;

/**
 * An open goal, set against the goal from which a tactic made it.
 *
 * @param caseName empty before the first split
 * @param gone the rows of the earlier goal that this one lacks
 * @param variables those that its atoms, formulas and conclusion show
 */
public record ShownGoal(
    String caseName,
    boolean inTerms,
    List<GoalRow> hypotheses,
    List<GoalRow> atoms,
    List<GoalRow> formulas,
    GoalRow conclusion,
    List<GoalRow> gone,
    List<String> variables) {
  private static final Pattern NAME =
      Pattern.compile("\\??(`[^`]*`|[\\p{L}\\p{N}_'.]*[\\p{L}\\p{N}_'])");

  /** Reads each goal once, since the cases of a split are all set against the same one. */
  static Function<Proof.Goal, GoalText.Rows> reading(GoalText text, ProofAttempt attempt) {
    Map<Proof.Goal, GoalText.Rows> read = new HashMap<>();
    return goal -> read.computeIfAbsent(goal, unread -> text.rows(attempt, unread));
  }

  /** {@code earlier} is the goal itself if no tactic made it. */
  static ShownGoal of(
      Function<Proof.Goal, GoalText.Rows> reading,
      ProofAttempt attempt,
      Proof.Goal goal,
      Proof.Goal earlier) {
    GoalText.Rows now = reading.apply(goal);
    List<JudgmentRow> rows = now.rows();
    List<JudgmentRow> old = reading.apply(earlier).rows();
    Set<String> kept = new HashSet<>();
    rows.forEach(row -> kept.add(identity(row)));
    List<GoalRow> gone =
        old.stream()
            .filter(row -> !kept.contains(identity(row)))
            .map(row -> row(row, GoalRow.Novelty.SAME))
            .toList();
    Map<String, List<JudgmentRow>> before =
        old.stream().collect(Collectors.groupingBy(ShownGoal::identity));
    Function<JudgmentRow.Part, List<GoalRow>> part =
        wanted ->
            rows.stream()
                .filter(row -> row.part() == wanted)
                .map(row -> row(row, novelty(row, before.getOrDefault(identity(row), List.of()))))
                .toList();
    return new ShownGoal(
        new CasePaths(attempt.proof()).of(goal.judgment()),
        now.inTerms(),
        part.apply(JudgmentRow.Part.HYPOTHESIS),
        part.apply(JudgmentRow.Part.ATOM),
        part.apply(JudgmentRow.Part.FORMULA),
        part.apply(JudgmentRow.Part.HEAD).get(0),
        gone,
        variables(rows, goal.judgment()));
  }

  /** What makes a row of one goal the same row in the next. A formula has only its text. */
  private static String identity(JudgmentRow row) {
    return row.part() + " " + (row.part() == JudgmentRow.Part.FORMULA ? row.text() : row.name());
  }

  /** Unfold uses up the subscript of its atom, so a note that only gets shorter is no news. */
  private static GoalRow.Novelty novelty(JudgmentRow row, List<JudgmentRow> earlier) {
    if (earlier.isEmpty()) {
      return GoalRow.Novelty.NEW;
    }
    List<String> notes = List.of(row.note().split("; ", -1));
    return earlier.stream()
            .anyMatch(
                old ->
                    old.text().equals(row.text()) && notes.stream().allMatch(old.note()::contains))
        ? GoalRow.Novelty.SAME
        : GoalRow.Novelty.CHANGED;
  }

  private static GoalRow row(JudgmentRow row, GoalRow.Novelty novelty) {
    return new GoalRow(row.name(), row.text(), row.note(), novelty);
  }

  private static List<String> variables(List<JudgmentRow> rows, Judgment goal) {
    return rows.stream()
        .filter(row -> row.part() != JudgmentRow.Part.HYPOTHESIS)
        .flatMap(row -> NAME.matcher(row.text()).results())
        .map(found -> found.group(1).replace("`", ""))
        .filter(goal.variables()::containsKey)
        .distinct()
        .toList();
  }
}
