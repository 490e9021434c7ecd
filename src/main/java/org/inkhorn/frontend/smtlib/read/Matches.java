package org.inkhorn.frontend.smtlib.read;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/** Writes {@code match} with testers and selectors. */
public final class Matches {
  private Matches() {}

  /** The values of the pattern's variables. */
  public static List<Term> selected(Term matched, Term pattern) {
    Symbol.Constructor constructor = Terms.constructor(pattern);
    return constructor == null
        ? List.of(matched)
        : IntStream.range(0, constructor.fieldSorts().size())
            .mapToObj(i -> Terms.app(new Symbol.Selector(constructor, i), matched))
            .toList();
  }

  /** The cases are exhaustive, and only the last may be a catch-all. */
  public static Term tested(Term matched, List<TermReader.Case> cases) {
    Term result = cases.get(cases.size() - 1).body();
    for (int i = cases.size() - 2; i >= 0; i--) {
      Symbol tester =
          new Symbol.Tester(Objects.requireNonNull(Terms.constructor(cases.get(i).pattern())));
      result = Terms.app(Op.ITE, Terms.app(tester, matched), cases.get(i).body(), result);
    }
    return result;
  }
}
