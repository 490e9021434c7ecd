package org.inkhorn.search.testing.resolution;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.logic.Symbol;
import org.inkhorn.search.testing.resolution.OpenTerm.Built;
import org.inkhorn.search.testing.resolution.OpenTerm.Ground;
import org.inkhorn.search.testing.resolution.OpenTerm.Hole;

/** Unification with an occurs check, and the trail by which a search takes it back. */
final class HoleUnifier {
  final Interpretation interpretation;
  private final List<Hole> trail = new ArrayList<>();

  HoleUnifier(Interpretation interpretation) {
    this.interpretation = interpretation;
  }

  /** A point to come back to. */
  int mark() {
    return trail.size();
  }

  void undo(int mark) {
    while (trail.size() > mark) {
      trail.remove(trail.size() - 1).content = null;
    }
  }

  /** After a failure some holes may stay filled, until the caller undoes that. */
  boolean unify(OpenTerm first, OpenTerm second) {
    return unify(first, second, new NodeCount());
  }

  private boolean unify(OpenTerm first, OpenTerm second, NodeCount count) {
    count.add(1);
    OpenTerm left = first.resolved();
    OpenTerm right = second.resolved();
    if (left instanceof Hole hole) {
      return hole.equals(right) || fill(hole, right);
    }
    if (right instanceof Hole hole) {
      return fill(hole, left);
    }
    if (left instanceof Ground one && right instanceof Ground other) {
      return interpretation.equal(one.value(), other.value());
    }
    Symbol.Constructor constructor = left.root();
    if (constructor == null || !constructor.equals(right.root())) {
      return false;
    }
    for (int i = 0; i < constructor.fieldSorts().size(); i++) {
      if (!unify(left.field(i), right.field(i), count)) {
        return false;
      }
    }
    return true;
  }

  private boolean fill(Hole hole, OpenTerm content) {
    if (content instanceof Built && occurs(hole, content, new NodeCount())) {
      return false;
    }
    hole.content = content;
    trail.add(hole);
    return true;
  }

  private static boolean occurs(Hole hole, OpenTerm term, NodeCount count) {
    count.add(1);
    OpenTerm resolved = term.resolved();
    if (resolved instanceof Built built) {
      for (OpenTerm field : built.fields()) {
        if (occurs(hole, field, count)) {
          return true;
        }
      }
    }
    return hole.equals(resolved);
  }
}
