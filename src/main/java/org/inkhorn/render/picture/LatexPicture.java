package org.inkhorn.render.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.render.text.JudgmentRow;
import org.inkhorn.render.text.Words;

/**
 * Figures as a document for pdfLaTeX: {@code bussproofs} trees, cut to fit the page, and then the
 * judgments.
 */
final class LatexPicture {
  private static final List<String> INFERENCES =
      List.of("Unary", "Binary", "Trinary", "Quaternary", "Quinary");
  private static final int MOST_LEAVES = 6;
  private static final int MOST_FACT_LEAVES = 3;
  private static final int MOST_LEVELS = 14;
  private static final int LONGEST_LABEL = 44;
  private static final String PREAMBLE =
      """
      \\documentclass{article}
      \\usepackage[margin=2cm]{geometry}
      \\usepackage{graphicx}
      \\usepackage{bussproofs}
      \\newsavebox{\\treebox}
      % Shows the tree just given, no wider than the text.
      \\newcommand{\\showtree}[1]{\\sbox{\\treebox}{#1\\quad\\DisplayProof}%
        \\begin{center}\\ifdim\\wd\\treebox>\\linewidth
        \\resizebox{\\linewidth}{!}{\\usebox{\\treebox}}\\else\\usebox{\\treebox}\\fi\\end{center}}
      \\newcommand{\\entry}{\\par\\smallskip\\noindent\\hangindent=2em\\relax}
      \\begin{document}
      \\raggedright
      """;

  private final Figure figure;
  private final StringBuilder out;
  private final List<FigureNode> pieces = new ArrayList<>();
  private final Map<FigureNode, Integer> uses = new HashMap<>();

  private LatexPicture(Figure figure, StringBuilder out) {
    this.figure = figure;
    this.out = out;
    figure
        .drawn()
        .forEach(node -> node.premises.forEach(premise -> uses.merge(premise, 1, Integer::sum)));
  }

  static String of(List<Figure> figures) {
    StringBuilder out = new StringBuilder(PREAMBLE);
    figures.forEach(figure -> new LatexPicture(figure, out).write());
    return out.append("\\end{document}\n").toString();
  }

  private void write() {
    out.append(
        "\n\\subsection*{\\mdseries"
            + LatexText.of(figure.heading())
            + "}\n\\entry"
            + LatexText.of(figure.claim())
            + "\n");
    figure.remarksOnPaper().forEach(remark -> out.append("\\entry" + LatexText.of(remark) + "\n"));
    figure.nodes().stream().limit(1).forEach(pieces::add);
    for (int i = 0; i < pieces.size(); i++) {
      out.append("\n");
      tree(pieces.get(i), piece(pieces.get(i)));
      out.append("\\showtree{" + (pieces.size() > 1 ? "(" + (i + 1) + ")" : "") + "}\n");
    }
    figure.drawn().forEach(this::explain);
  }

  /** The nodes whose inferences fit in one tree with this root. */
  private Set<FigureNode> piece(FigureNode root) {
    Set<FigureNode> inside = new HashSet<>(List.of(root));
    if (root.premises.size() > INFERENCES.size()) {
      return inside;
    }
    int room =
        (root.kind == FigureNode.Kind.FACT ? MOST_FACT_LEAVES : MOST_LEAVES) - root.premises.size();
    List<FigureNode> level = root.premises;
    for (int depth = 1; depth < MOST_LEVELS; depth++) {
      List<FigureNode> next = new ArrayList<>();
      for (FigureNode node : level) {
        int more = Math.max(0, node.premises.size() - 1);
        boolean fits =
            more <= Math.max(0, room)
                && more < INFERENCES.size()
                && uses.getOrDefault(node, 0) == 1;
        if (node.number <= Figure.MOST_DRAWN && (fits || node.premises.isEmpty())) {
          room -= more;
          inside.add(node);
          next.addAll(node.premises);
        }
      }
      level = next;
    }
    return inside;
  }

  private void tree(FigureNode node, Set<FigureNode> inside) {
    if (!inside.contains(node)) {
      out.append(
          "\\AxiomC{" + reference(node) + "}\\noLine\\UnaryInfC{" + conclusion(node) + "}\n");
      return;
    }
    int count = node.premises.size();
    if (count == 0) {
      out.append("\\AxiomC{}" + (node.isOpen() ? "\\dashedLine" : "") + "\n");
    } else if (count > INFERENCES.size()) {
      // bussproofs has no wider inference.
      out.append(
          "\\AxiomC{\\parbox[b]{20em}{\\centering "
              + node.premises.stream()
                  .map(
                      premise ->
                          premise.premises.isEmpty() && premise.number <= Figure.MOST_DRAWN
                              ? conclusion(premise)
                              : reference(premise))
                  .collect(Collectors.joining("\\quad\n"))
              + "}}\n");
    } else {
      node.premises.forEach(premise -> tree(premise, inside));
    }
    String rule =
        node.kind == FigureNode.Kind.FACT
            ? LatexText.of(Words.shortened(node.rule, LONGEST_LABEL))
            : "\\textsc{" + node.rule.replace("⊥", "$\\bot$") + "}";
    out.append(
        "\\RightLabel{\\small"
            + rule
            + "}\\"
            + INFERENCES.get(count == 0 || count > INFERENCES.size() ? 0 : count - 1)
            + "InfC{"
            + conclusion(node)
            + "}\n");
  }

  private String reference(FigureNode node) {
    if (node.number > Figure.MOST_DRAWN) {
      return "$\\vdots$";
    }
    if (!pieces.contains(node)) {
      pieces.add(node);
    }
    return "(" + (pieces.indexOf(node) + 1) + ")";
  }

  private static boolean standsInTree(FigureNode node) {
    return node.kind == FigureNode.Kind.FACT && node.text.length() <= LONGEST_LABEL;
  }

  private static String conclusion(FigureNode node) {
    return standsInTree(node) ? LatexText.of(node.text) : "$J_{" + node.number + "}$";
  }

  private void explain(FigureNode node) {
    if (standsInTree(node)) {
      return;
    }
    out.append(
        "\\entry"
            + conclusion(node)
            + (node.label.isEmpty() ? "" : " (case " + LatexText.of(node.label) + ")")
            + " is ");
    if (node.kind == FigureNode.Kind.FACT) {
      out.append(LatexText.of(node.text) + ".\n");
      return;
    }
    String news =
        node.news().stream()
            .map(
                row ->
                    (row.part() == JudgmentRow.Part.HEAD ? "$\\vdash$ " : "")
                        + LatexText.of(row.named())
                        + (row.note().isEmpty()
                            ? ""
                            : " {\\footnotesize" + LatexText.of("[" + row.note() + "]") + "}"))
            .collect(Collectors.joining(";\n"));
    FigureNode extended = node.extended;
    out.append(
        (extended == null ? "" : conclusion(extended) + (news.isEmpty() ? "" : " with "))
            + news
            + (node.isOpen()
                ? ". \\emph{Open.}\n"
                : ".\n\\emph{By} " + LatexText.of(node.text) + ".\n"));
  }
}
