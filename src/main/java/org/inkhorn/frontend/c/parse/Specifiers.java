package org.inkhorn.frontend.c.parse;

import java.util.HashSet;
import java.util.Set;
import org.inkhorn.logic.Sort;
import org.jspecify.annotations.Nullable;

/** The words before a declared name. {@code void} has no sort. */
record Specifiers(@Nullable Sort sort, Set<String> words) {
  private static final Set<String> TYPES = Set.of("int", "bool", "_Bool", "void");
  private static final Set<String> OTHERS =
      Set.of(
          "signed",
          "const",
          "static",
          "extern",
          "inline",
          "__inline",
          "_Noreturn",
          "register",
          "auto");

  static boolean startAt(CToken token) {
    return TYPES.contains(token.text()) || OTHERS.contains(token.text());
  }

  static Specifiers parse(CTokens in) {
    Set<String> words = new HashSet<>();
    CToken first = in.peek();
    while (startAt(in.peek())) {
      words.add(in.next().text());
    }
    long types = words.stream().filter(TYPES::contains).count();
    if (types == 0 && !words.contains("signed")) {
      throw in.expected("int, bool or void");
    }
    if (types > 1) {
      throw first.error("this declaration has two types");
    }
    boolean truth = words.contains("bool") || words.contains("_Bool");
    return new Specifiers(words.contains("void") ? null : truth ? Sort.BOOL : Sort.INT, words);
  }

  Sort sortOf(CToken variable) {
    if (sort == null) {
      throw variable.error("a variable cannot be void");
    }
    return sort;
  }
}
