package org.inkhorn.cli.commands;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A command line that is simple enough to read without picocli, which is slow to start (see
 * docs/start-up.md). Anything else, and every mistake, is left to picocli.
 */
public record PlainArguments(Map<String, String> options, List<String> operands) {
  /** Null unless each word is an operand, or one of these options, once, before its value. */
  public static @Nullable PlainArguments of(List<String> words, String... known) {
    Map<String, String> options = new HashMap<>();
    List<String> operands = new ArrayList<>();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (isPlain(word)) {
        operands.add(word);
        continue;
      }
      String value = rest.hasNext() ? rest.next() : "";
      if (!List.of(known).contains(word) || !isPlain(value) || options.put(word, value) != null) {
        return null;
      }
    }
    return new PlainArguments(options, operands);
  }

  private static boolean isPlain(String word) {
    return !word.isEmpty() && !word.startsWith("-");
  }
}
