package org.inkhorn.render.picture;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.inkhorn.render.text.JudgmentRow;
import org.inkhorn.render.text.Words;
import org.inkhorn.render.text.Wrapping;

/**
 * Figures for Graphviz. A box has what its goal adds to the one above, and the step taken on it.
 */
final class DotPicture {
  private static final int WIDTH = 56;
  private static final int LONGEST_TEXT = 240;
  private static final int MOST_ROWS = 12;

  private DotPicture() {}

  static String of(List<Figure> figures) {
    StringBuilder out =
        new StringBuilder(
            """
        digraph proof {
          graph [fontname="Helvetica", fontsize=12, labeljust=l, ranksep=0.3, nodesep=0.25, color="#c8ccd2", style=rounded];
          node [fontname="Helvetica", fontsize=11, shape=plain];
          edge [fontname="Helvetica", fontsize=10, color="#6a737d", arrowsize=0.6];
        """);
    for (int i = 0; i < figures.size(); i++) {
      cluster(figures.get(i), "f" + i + "n", out);
    }
    return out.append("}\n").toString();
  }

  private static void cluster(Figure figure, String prefix, StringBuilder out) {
    out.append(
        "  subgraph cluster_"
            + prefix
            + " {\n    label=<<b>"
            + lines(figure.heading())
            + "</b>"
            + lines(figure.claim())
            + figure.remarksOnPaper().stream().map(DotPicture::lines).collect(Collectors.joining())
            + ">;\n");
    if (figure.nodes().isEmpty()) {
      out.append("    " + prefix + " [label=\"no proof\"];\n");
    }
    Set<Integer> beyond = new TreeSet<>();
    for (FigureNode node : figure.drawn()) {
      out.append("    " + prefix + node.number + " [label=<" + box(node) + ">];\n");
      for (FigureNode premise : node.premises) {
        out.append(
            "    "
                + prefix
                + node.number
                + " -> "
                + prefix
                + premise.number
                + (premise.label.isEmpty() ? "" : " [label=< " + lines(premise.label) + ">]")
                + ";\n");
        if (premise.number > Figure.MOST_DRAWN) {
          beyond.add(premise.number);
        }
      }
    }
    beyond.forEach(number -> out.append("    " + prefix + number + " [label=\"…\"];\n"));
    out.append("  }\n");
  }

  private static String box(FigureNode node) {
    boolean fact = node.kind == FigureNode.Kind.FACT;
    List<String> rows =
        fact
            ? List.of(node.text)
            : node.news().stream()
                .map(row -> (row.part() == JudgmentRow.Part.HEAD ? "⊢ " : "") + row.annotated())
                .toList();
    String goal =
        rows.stream().limit(MOST_ROWS).map(DotPicture::lines).collect(Collectors.joining())
            + (rows.size() > MOST_ROWS ? lines("and " + (rows.size() - MOST_ROWS) + " more") : "");
    String colour =
        node.isOpen() || node.kind == FigureNode.Kind.SORRY
            ? "#ffe9a8"
            : node.premises.isEmpty() ? "#d3f0d8" : "#dfe8f8";
    return "<table border=\"1\" cellborder=\"0\" cellspacing=\"0\" cellpadding=\"4\" color=\"#6a737d\">"
        + (goal.isEmpty() ? "" : "<tr><td align=\"left\">" + goal + "</td></tr>")
        + "<tr><td bgcolor=\""
        + colour
        + "\"><b>"
        + lines(fact ? node.rule : node.text)
        + "</b></td></tr></table>";
  }

  /** Graphviz reads escapes such as {@code \N} even in these labels. */
  private static String lines(String text) {
    return Wrapping.of(Words.shortened(text.isBlank() ? " " : text, LONGEST_TEXT), WIDTH)
        .lines()
        .map(
            line ->
                line.replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;")
                        .replace("\"", "&quot;")
                        .replace("\\", "\\\\")
                        .replace("]", "&#93;")
                    + "<br align=\"left\"/>")
        .collect(Collectors.joining());
  }
}
