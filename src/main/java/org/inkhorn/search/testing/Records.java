package org.inkhorn.search.testing;

import java.util.List;
import java.util.stream.IntStream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Datatypes with one constructor, whose values are best seen as their fields. */
public final class Records {
  private Records() {}

  public static boolean isRecord(Sort sort) {
    return sort instanceof Sort.Data data && data.constructors().size() == 1 && !data.isRecursive();
  }

  /** The variable itself, or for a record its constructor applied to new variables. */
  public static Term expanded(Var variable) {
    if (!isRecord(variable.sort())) {
      return variable;
    }
    Symbol.Constructor constructor = ((Sort.Data) variable.sort()).constructors().get(0);
    List<Sort> fields = constructor.fieldSorts();
    return new App(
        constructor,
        IntStream.range(0, fields.size())
            .mapToObj(i -> expanded(new Var(variable.name() + "_" + i + "'", fields.get(i))))
            .toList());
  }

  /** The term itself, or for a record its fields, through selectors and all the way down. */
  public static List<Term> leaves(Term term) {
    if (!isRecord(term.sort())) {
      return List.of(term);
    }
    Symbol.Constructor constructor = ((Sort.Data) term.sort()).constructors().get(0);
    return IntStream.range(0, constructor.fieldSorts().size())
        .mapToObj(i -> Terms.app(new Symbol.Selector(constructor, i), term))
        .flatMap(field -> leaves(field).stream())
        .toList();
  }
}
