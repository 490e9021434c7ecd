package org.inkhorn.render.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.inkhorn.logic.Claim;
import org.inkhorn.render.text.ResultText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.render.text.Words;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.Verdict;

/** The answer to {@code tree}. A chain of steps is a column, and only a split is indented. */
public final class TreeText {
  private static final int MOST_LINES = 80;

  private final TextStyle style;
  private final List<FigureNode> nodes;
  private final int[] sizes;
  private final boolean[] unfinished;

  private TreeText(Figure figure, TextStyle style) {
    this.style = style;
    this.nodes = figure.nodes();
    this.sizes = new int[nodes.size() + 1];
    this.unfinished = new boolean[nodes.size() + 1];
    for (int n = nodes.size(); n > 0; n--) {
      FigureNode node = nodes.get(n - 1);
      sizes[n] = 1 + node.premises.stream().mapToInt(p -> sizes[p.number]).sum();
      unfinished[n] =
          node.kind != FigureNode.Kind.STEP
              || node.premises.stream().anyMatch(p -> unfinished[p.number]);
    }
  }

  /** The proof under way, or else the latest result. */
  public static String latest(State state, TextStyle style) {
    List<String> names =
        state
            .current()
            .map(s -> s.claims().stream().map(Claim::name).toList())
            .orElseGet(
                () ->
                    state.results(Result.Origin.STATED).stream()
                        .map(Result::name)
                        .reduce((earlier, later) -> later)
                        .stream()
                        .toList());
    return names.isEmpty()
        ? "There is no proof to draw yet."
        : names.stream().map(name -> named(name, state, style)).collect(Collectors.joining("\n"));
  }

  /** For a claim that the state has. */
  public static String named(String name, State state, TextStyle style) {
    Figures figures = new Figures(state, style);
    GoalStatus status = figures.statusOf(name).orElseThrow();
    if (status.verdict() == Verdict.REFUTED) {
      return new ResultText(state, style).inFull(status);
    }
    Figure figure = figures.of(status);
    return Words.lines(
        figure.name() + ": " + style.verdict(figure.verdict(), figure.status()),
        new TreeText(figure, style).fitting());
  }

  /** Folds ever larger finished cases until the tree is short enough. */
  private String fitting() {
    List<String> lines = new ArrayList<>();
    for (int folded = 1;
        folded <= 2 * nodes.size() && (lines.isEmpty() || lines.size() > MOST_LINES);
        folded *= 2) {
      List<String> shorter = new ArrayList<>();
      draw(nodes.get(0), "  ", "  ", folded, shorter);
      if (shorter.size() == 1 && !lines.isEmpty()) {
        break;
      }
      lines = shorter;
    }
    return Words.lines(
        String.join("\n", lines),
        lines.size() < nodes.size()
            ? style.faint("`export \"FILE.html\"` draws all " + nodes.size() + " steps.")
            : "");
  }

  private void draw(FigureNode first, String lead, String below, int folded, List<String> lines) {
    FigureNode node = first;
    if (sizes[node.number] > 1 && sizes[node.number] <= folded && !unfinished[node.number]) {
      lines.add(lead + line(node) + style.faint(" … " + sizes[node.number] + " steps") + closed());
      return;
    }
    lines.add(lead + line(node));
    while (node.premises.size() == 1) {
      node = node.premises.get(0);
      lines.add(below + line(node));
    }
    for (int i = 0; i < node.premises.size(); i++) {
      boolean last = i == node.premises.size() - 1;
      draw(
          node.premises.get(i),
          below + (last ? "└ " : "├ "),
          below + (last ? "  " : "│ "),
          folded,
          lines);
    }
  }

  private String line(FigureNode node) {
    return (node.label.isEmpty() ? "" : style.name(node.label) + ": ")
        + switch (node.kind) {
          case CURRENT -> style.verdict(Verdict.UNKNOWN, "open") + style.strong("  ← you are here");
          case OPEN, SORRY -> style.verdict(Verdict.UNKNOWN, node.text);
          case STEP, FACT -> node.text + (node.premises.isEmpty() ? closed() : "");
        };
  }

  private String closed() {
    return " " + style.verdict(Verdict.PROVED, "✓");
  }
}
