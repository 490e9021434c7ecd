package org.inkhorn.frontend;

import java.util.Locale;
import java.util.stream.Collectors;
import org.inkhorn.logic.Sort;
import org.inkhorn.syntax.parse.Spelling;

/** Makes plain words, for the names of variables, labels and predicates. */
public final class Identifiers {
  private Identifiers() {}

  /** The text as a lower-case word that is not reserved, or the fallback if it has no letter. */
  public static String from(String text, String fallback) {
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

  /** The name without its prefix or module: {@code length} for {@code m.List.length}. */
  public static String unqualified(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
