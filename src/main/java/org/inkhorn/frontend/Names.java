package org.inkhorn.frontend;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Theory;
import org.inkhorn.syntax.Spelling;

/** Hands out names that differ from each other and from the reserved ones. */
public final class Names {
  private final Set<String> reserved;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> lastNumbers = new HashMap<>();

  public Names() {
    this(Set.of());
  }

  public Names(Set<String> reserved) {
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

  /** The text as a lower-case word that is not reserved, or the fallback if it has no letter. */
  public static String identifier(String text, String fallback) {
    StringBuilder name = new StringBuilder();
    boolean gap = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < 128 && (Character.isLetter(c) || (Character.isDigit(c) && name.length() > 0))) {
        name.append(gap && name.length() > 0 ? "_" : "").append(c);
        gap = false;
      } else {
        gap = true;
      }
    }
    if (name.length() == 0) {
      return fallback;
    }
    String lower =
        name.chars().noneMatch(Character::isLowerCase)
            ? name.toString().toLowerCase(Locale.ROOT)
            : Character.toLowerCase(name.charAt(0)) + name.substring(1);
    return Spelling.name(lower).equals(lower) ? lower : lower + "_";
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

  /** A word for the sort, such as {@code list_Int}, to tell the instances of one name apart. */
  public static String of(Sort sort) {
    if (sort instanceof Sort.Data data) {
      return data.datatype().name()
          + data.arguments().stream().map(a -> "_" + of(a)).collect(Collectors.joining());
    }
    if (sort instanceof Sort.Array array) {
      return of(array.index()) + "_to_" + of(array.element());
    }
    if (sort instanceof Sort.BitVec bits) {
      return "BitVec" + bits.width();
    }
    if (sort instanceof Sort.Opaque opaque) {
      return opaque.name();
    }
    if (sort instanceof Sort.Parameter parameter) {
      return parameter.name();
    }
    return sort.equals(Sort.INT) ? "Int" : sort.equals(Sort.REAL) ? "Real" : "Bool";
  }
}
