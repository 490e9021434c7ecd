package org.inkhorn.frontend.smtlib.read;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Term;
import org.jspecify.annotations.Nullable;

/**
 * The terms that {@code :named} has given a name. Files also use such names as mere labels, and
 * repeat them, so a name is faulted only when it is used as a term.
 */
final class NamedTerms {
  private record Named(SExpr text, Supplier<Term> value) {}

  private final Map<String, Named> named = new HashMap<>();
  private final Set<String> repeated = new HashSet<>();
  private final Set<SExpr> used = new HashSet<>();

  /** The same text may be read, and so added, many times. */
  void add(String name, SExpr text, Supplier<Term> value) {
    Named earlier = named.putIfAbsent(name, new Named(text, value));
    if (earlier != null && !earlier.text().equals(text)) {
      repeated.add(name);
    }
  }

  @Nullable Term find(String name) {
    Named found = named.get(name);
    if (found == null) {
      return null;
    }
    if (repeated.contains(name)) {
      throw new IllFormed(name + " names more than one term");
    }
    used.add(found.text());
    return found.value().get();
  }

  /** The text of each term that was used by its name. */
  Stream<SExpr> used() {
    return used.stream();
  }
}
