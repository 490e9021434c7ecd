package org.inkhorn.logic;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A variable. Within one clause, claim or judgment, a name has one sort. */
public record Var(String name, Sort sort) implements Term {
  /**
   * The first of {@code x}, {@code x1}, {@code x2}, … that is not taken; {@code x1} goes on with
   * {@code x2}.
   */
  public Var fresh(Set<String> taken) {
    int end = name.length();
    while (end > 1 && name.charAt(end - 1) >= '0' && name.charAt(end - 1) <= '9') {
      end--;
    }
    String stem = name.substring(0, end);
    String candidate = name;
    for (int number = 1; taken.contains(candidate); number++) {
      candidate = stem + number;
    }
    return new Var(candidate, sort);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Var v && name.equals(v.name) && sort.equals(v.sort);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
