package org.inkhorn.logic.collections;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Puts things that depend on each other in order, by Tarjan's algorithm for strongly connected
 * components. A node stays open until its whole component has been visited.
 */
public final class Graphs<T> {
  private final Function<T, ? extends Collection<T>> successors;
  private final Map<T, Integer> positions = new HashMap<>();
  private final List<T> open = new ArrayList<>();
  private final List<List<T>> components = new ArrayList<>();

  private Graphs(Function<T, ? extends Collection<T>> successors) {
    this.successors = successors;
  }

  /** The strongly connected components reachable from the roots, each after all that it reaches. */
  public static <T> List<List<T>> components(
      Collection<T> roots, Function<T, ? extends Collection<T>> successors) {
    Graphs<T> graph = new Graphs<>(successors);
    roots.forEach(graph::visit);
    return graph.components;
  }

  /** Tarjan's algorithm: returns the lowest open position that the node reaches. */
  private int visit(T node) {
    Integer seen = positions.get(node);
    if (seen != null) {
      return seen;
    }
    int position = open.size();
    positions.put(node, position);
    open.add(node);
    int lowest = position;
    for (T next : successors.apply(node)) {
      lowest = Math.min(lowest, visit(next));
    }
    if (lowest == position) {
      List<T> members = open.subList(position, open.size());
      components.add(List.copyOf(members));
      members.forEach(member -> positions.put(member, Integer.MAX_VALUE));
      members.clear();
    }
    return lowest;
  }
}
