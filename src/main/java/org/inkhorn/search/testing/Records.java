package org.inkhorn.search.testing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Datatypes with one constructor, whose values are best seen as their fields. */
public final class Records {
  private static final int FIELD_LETTERS = 5;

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

  /** The atom's variables expanded, for a lemma that the user will read: fields are a, b, c. */
  public static Atom withFields(Atom general) {
    Atom expanded = general.map(parameter -> expanded((Var) parameter));
    Set<Var> parameters = Terms.variables(general.arguments());
    Set<String> taken = new HashSet<>();
    parameters.forEach(parameter -> taken.add(parameter.name()));
    Map<Var, Term> names = new HashMap<>();
    for (Var field : Terms.variables(expanded.arguments())) {
      if (!parameters.contains(field)) {
        String letter = Character.toString('a' + names.size() % FIELD_LETTERS);
        Var named = new Var(letter, field.sort()).fresh(taken);
        taken.add(named.name());
        names.put(field, named);
      }
    }
    return expanded.substitute(names);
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
