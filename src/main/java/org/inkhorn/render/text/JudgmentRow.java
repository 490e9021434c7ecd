package org.inkhorn.render.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.logic.Term;
import org.inkhorn.syntax.print.Printer;
import org.jspecify.annotations.Nullable;

/**
 * One line of a judgment.
 *
 * @param name of the hypothesis or atom; empty for anything else
 * @param note its annotations, in words
 * @param added whether the step that made the goal added it, or an annotation to it
 */
public record JudgmentRow(Part part, String name, String text, String note, boolean added) {
  public enum Part {
    HYPOTHESIS("Γ"),
    ATOM("A"),
    FORMULA("φ"),
    HEAD("⊢"),
    CLAIM("breaks"),
    CLAUSE("by"),
    VALUES("at");

    public final String sign;

    Part(String sign) {
      this.sign = sign;
    }
  }

  /**
   * The rows of a goal that a step made from {@code before}, which is the goal itself at a root.
   */
  public static List<JudgmentRow> of(Judgment goal, Judgment before, Printer printer) {
    List<JudgmentRow> rows = new ArrayList<>();
    for (Hypothesis h : goal.hypotheses()) {
      List<String> smaller =
          h.premises().stream()
              .filter(p -> p.marks().contains(h.identifier()))
              .map(p -> printer.atom(p.atom()))
              .toList();
      rows.add(
          new JudgmentRow(
              Part.HYPOTHESIS,
              h.name(),
              printer.claim(h.claim()),
              smaller.isEmpty() ? "" : "for a smaller " + Words.list(smaller),
              !before.hypotheses().contains(h)));
    }
    Map<String, Premise> oldAtoms = new HashMap<>();
    before.atoms().forEach(old -> oldAtoms.put(old.name(), old));
    Set<Term> oldFormula = new HashSet<>(before.formula());
    for (Premise a : goal.atoms()) {
      rows.add(
          new JudgmentRow(
              Part.ATOM,
              a.name(),
              printer.atom(a.atom()),
              GoalText.annotations(a, goal),
              isNews(a, oldAtoms.get(a.name()))));
    }
    goal.formula().stream()
        .distinct()
        .forEach(
            f ->
                rows.add(
                    new JudgmentRow(
                        Part.FORMULA, "", printer.term(f), "", !oldFormula.contains(f))));
    rows.add(
        new JudgmentRow(
            Part.HEAD, "", printer.head(goal.head()), "", !before.head().equals(goal.head())));
    return rows;
  }

  /** Unfold uses up its atom's subscript, which adds nothing. */
  private static boolean isNews(Premise atom, @Nullable Premise old) {
    return old == null || !old.meets(atom);
  }

  /** The goal from which a step made this one, or else this one. */
  public static Judgment before(Proof proof, Proof.Goal goal) {
    return parent(proof, goal).judgment();
  }

  static Proof.Goal parent(Proof proof, Proof.Goal goal) {
    return proof.inferences().stream()
        .filter(i -> i.subgoals().contains(goal))
        .map(Proof.Inference::goal)
        .findFirst()
        .orElse(goal);
  }

  public String named() {
    return name.isEmpty() ? text : name + ": " + text;
  }

  public String annotated() {
    return note.isEmpty() ? named() : named() + " [" + note + "]";
  }
}
