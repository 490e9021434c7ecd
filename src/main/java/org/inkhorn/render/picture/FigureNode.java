package org.inkhorn.render.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.inkhorn.render.text.JudgmentRow;
import org.jspecify.annotations.Nullable;

/** A goal with the step taken on it, or a derived atom. Derivations share their premises. */
final class FigureNode {
  enum Kind {
    STEP,
    OPEN,
    CURRENT,
    SORRY,
    FACT
  }

  /** From 1, in the order of {@link Figure#nodes}. */
  final int number;

  final Kind kind;

  /** The case that starts here, or nothing. */
  final String label;

  /** The rule's name in the paper, or the clause's. */
  final String rule;

  /** The tactic line, or the atom. */
  final String text;

  final Supplier<List<JudgmentRow>> rows;
  final List<FigureNode> premises = new ArrayList<>();

  /** The goal that this one only adds to, if there is one. */
  @Nullable FigureNode extended;

  /** The name of the figure of the lemma that the step applies. */
  String lemma = "";

  FigureNode(
      int number,
      Kind kind,
      String label,
      String rule,
      String text,
      Supplier<List<JudgmentRow>> rows) {
    this.number = number;
    this.kind = kind;
    this.label = label;
    this.rule = rule;
    this.text = text;
    this.rows = rows;
  }

  boolean isOpen() {
    return kind == Kind.OPEN || kind == Kind.CURRENT;
  }

  /** The rows that a reader who has seen {@link #extended} lacks. */
  List<JudgmentRow> news() {
    return rows.get().stream().filter(row -> extended == null || row.added()).toList();
  }
}
