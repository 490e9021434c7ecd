package org.inkhorn.logic;

import java.util.Set;
import org.inkhorn.logic.collections.NameMap;
import org.jspecify.annotations.Nullable;

/** A variable. Within one clause, claim or judgment, a name has one sort. */
public record Var(String name, Sort sort) implements Term {
  /**
   * The first of {@code x}, {@code x1}, {@code x2}, … that is not taken; {@code x1} goes on with
   * {@code x2}.
   */
  public Var fresh(Set<String> taken) {
    return fresh(taken::contains, 1);
  }

  /** The same, where the names in the map are taken too. */
  public Var fresh(NameMap<?> known, Set<String> taken) {
    return fresh(
        other -> known.containsKey(other) || taken.contains(other),
        known.containsKey(name) ? known.freeNumber(stem()) : 1);
  }

  private Var fresh(java.util.function.Predicate<String> taken, int firstNumber) {
    String stem = stem();
    String candidate = name;
    for (int number = firstNumber; taken.test(candidate); number++) {
      candidate = stem + number;
    }
    return new Var(candidate, sort);
  }

  private String stem() {
    int end = name.length();
    while (end > 1 && name.charAt(end - 1) >= '0' && name.charAt(end - 1) <= '9') {
      end--;
    }
    return name.substring(0, end);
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
