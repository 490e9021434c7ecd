package org.inkhorn.syntax.print;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Orders a graph without cycles, and without recursion, since derivations and chains of lemmas can
 * be long.
 */
final class PostOrder {
  private PostOrder() {}

  /** All that the roots reach, once each, and each after its parts. */
  static <T> List<T> of(List<T> roots, Function<T, List<T>> parts) {
    List<T> order = new ArrayList<>();
    Set<T> seen = new HashSet<>();
    Deque<T> path = new ArrayDeque<>();
    Deque<Iterator<T>> waiting = new ArrayDeque<>(List.of(roots.iterator()));
    while (!path.isEmpty() || waiting.getFirst().hasNext()) {
      if (waiting.getFirst().hasNext()) {
        T next = waiting.getFirst().next();
        if (seen.add(next)) {
          path.push(next);
          waiting.push(parts.apply(next).iterator());
        }
      } else {
        waiting.pop();
        order.add(path.pop());
      }
    }
    return order;
  }
}
