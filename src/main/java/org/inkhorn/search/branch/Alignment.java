package org.inkhorn.search.branch;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.jspecify.annotations.Nullable;

/**
 * What is left of patterns and their targets once the constructors that they share are taken off.
 *
 * @param leaves the parts of the patterns that remain to be matched
 * @param parts the part of a target that stands opposite each leaf
 * @param blocked the parts that would have to be taken apart, since their leaf is a constructor
 */
public record Alignment(List<Term> leaves, List<Term> parts, List<Term> blocked) {
  /** Null if two constructors clash. */
  public static @Nullable Alignment of(List<Term> patterns, List<Term> targets) {
    Alignment alignment = new Alignment(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    return alignment.descend(patterns, targets) ? alignment : null;
  }

  private boolean descend(List<Term> patterns, List<Term> targets) {
    for (int i = 0; i < patterns.size(); i++) {
      Term pattern = patterns.get(i);
      Term target = targets.get(i);
      Symbol.Constructor constructor = Terms.constructor(pattern);
      if (constructor == null || Terms.constructor(target) == null) {
        leaves.add(pattern);
        parts.add(target);
        if (constructor != null) {
          blocked.add(target);
        }
      } else if (!Terms.is(target, constructor)
          || !descend(Terms.arguments(pattern), Terms.arguments(target))) {
        return false;
      }
    }
    return true;
  }
}
