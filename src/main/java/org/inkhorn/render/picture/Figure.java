package org.inkhorn.render.picture;

import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.workspace.verdict.Verdict;

/**
 * The tree of one claim, ready to draw in any format.
 *
 * @param status the verdict, with what qualifies it
 * @param nodes the root first, and each other after a node that it is a premise of; none for an
 *     assumption
 */
record Figure(
    String name,
    String claim,
    Verdict verdict,
    String status,
    List<String> remarks,
    List<FigureNode> nodes) {
  /** A drawing on paper stops being of use, and TeX and Graphviz slow down, beyond this. */
  static final int MOST_DRAWN = 500;

  String heading() {
    return name + ": " + status;
  }

  List<FigureNode> drawn() {
    return nodes.subList(0, Math.min(nodes.size(), MOST_DRAWN));
  }

  /** The remarks for a format that stops at {@link #MOST_DRAWN}. */
  List<String> remarksOnPaper() {
    return nodes.size() <= MOST_DRAWN
        ? remarks
        : Stream.concat(
                remarks.stream(),
                Stream.of(
                    "The first "
                        + MOST_DRAWN
                        + " of "
                        + nodes.size()
                        + " nodes are drawn; an HTML export has them all."))
            .toList();
  }
}
