package org.inkhorn.frontend;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Theory;

/** Hands out names that differ from each other and from the reserved ones. */
public final class FreshNames {
  private final Set<String> reserved;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> lastNumbers = new HashMap<>();

  public FreshNames() {
    this(Set.of());
  }

  public FreshNames(Set<String> reserved) {
    this.reserved = reserved;
  }

  /** Takes exactly this name, if it is free. */
  public boolean take(String name) {
    return !reserved.contains(name) && taken.add(name);
  }

  /** Takes the first of {@code x}, {@code x1}, {@code x2}, … that is free. */
  public String fresh(String name) {
    String stem =
        name.isEmpty() || !Character.isDigit(name.charAt(name.length() - 1)) ? name : name + "_";
    String candidate = name;
    while (!take(candidate)) {
      candidate = stem + lastNumbers.merge(stem, 1, Integer::sum);
    }
    return candidate;
  }

  /** The names that a term over the theory can mention, which variables should avoid. */
  public static Set<String> declaredIn(Theory theory) {
    Set<String> names = new HashSet<>();
    theory.predicates().forEach(predicate -> names.add(predicate.name()));
    theory.functions().forEach(function -> names.add(function.name()));
    for (Datatype datatype : theory.datatypes()) {
      for (Datatype.Variant variant : datatype.variants()) {
        names.add(variant.name());
        variant.fields().forEach(field -> names.add(field.name()));
      }
    }
    return names;
  }
}
