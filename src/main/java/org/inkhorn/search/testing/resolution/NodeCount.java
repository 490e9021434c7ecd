package org.inkhorn.search.testing.resolution;

/**
 * Bounds one walk through an {@link OpenTerm}. A clause such as {@code Full(n + 1, Node(t, t))}
 * doubles a term at each step, so the fuel of a search does not bound its terms.
 */
final class NodeCount {
  private static final int MOST = 3000;

  private int nodes;

  void add(int more) {
    nodes += more;
    if (nodes > MOST) {
      throw new Abandoned();
    }
  }
}
