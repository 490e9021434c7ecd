package org.inkhorn.syntax.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** Gathers the atoms of a claim or clause in order, among them one for each distinct call. */
final class CallAtoms {
  private record Call(Predicate predicate, List<Term> arguments) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Call that
          && predicate.equals(that.predicate)
          && arguments.equals(that.arguments);
    }

    @Override
    public int hashCode() {
      return predicate.hashCode() * 31 + arguments.hashCode();
    }
  }

  final List<Atom> premises = new ArrayList<>();

  /**
   * The atoms of the head. A call that needs a witness goes here, and its result is a witness too.
   */
  final List<Atom> conclusions = new ArrayList<>();

  final Set<Var> witnesses = new LinkedHashSet<>();
  private final Map<Call, Var> results = new HashMap<>();
  private final Set<String> written = new HashSet<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  /** Notes a name that the user gave to a variable. */
  void avoid(String name) {
    written.add(name);
  }

  /** The stem with its next number, passing over names that the user has written. */
  Var fresh(String stem, Sort sort) {
    String name;
    do {
      name = stem + numbers.merge(stem, 1, Integer::sum);
    } while (written.contains(name));
    return new Var(name, sort);
  }

  /** The variable that stands for the last argument. */
  Var result(Predicate predicate, List<Term> arguments) {
    return results.computeIfAbsent(
        new Call(predicate, arguments),
        unused -> {
          Var result = fresh("r", predicate.sorts().get(arguments.size()));
          Atom atom =
              new Atom(predicate, Stream.concat(arguments.stream(), Stream.of(result)).toList());
          if (!witnesses.isEmpty()
              && Terms.variables(arguments).stream().anyMatch(witnesses::contains)) {
            witnesses.add(result);
            conclusions.add(atom);
          } else {
            premises.add(atom);
          }
          return result;
        });
  }
}
