package org.inkhorn.search.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Names for the arguments of predicates, taken from their clauses where those have any. */
public final class Parameters {
  private final Map<Predicate, List<Var>> names = new HashMap<>();

  public List<Var> of(Predicate predicate) {
    return names.computeIfAbsent(predicate, Parameters::choose);
  }

  /** A formula over the predicate's parameters, said of the atom's arguments. */
  public Term at(Atom atom, Term formula) {
    return Terms.substitute(formula, Matcher.forced(of(atom.predicate()), atom.arguments()));
  }

  /** The predicate applied to its parameters. */
  public static Atom generalAtom(Predicate predicate) {
    return new Atom(predicate, List.copyOf(choose(predicate)));
  }

  private static List<Var> choose(Predicate predicate) {
    List<Atom> uses = new ArrayList<>(predicate.clauses().stream().map(Clause::head).toList());
    predicate.clauses().stream()
        .flatMap(clause -> clause.body().stream())
        .filter(atom -> atom.predicate().equals(predicate))
        .forEach(uses::add);
    Set<String> taken = new HashSet<>();
    List<Var> parameters = new ArrayList<>();
    for (Sort sort : predicate.sorts()) {
      int position = parameters.size();
      Var parameter =
          uses.stream()
              .map(atom -> atom.argument(position))
              .filter(term -> term instanceof Var v && !taken.contains(v.name()))
              .map(Var.class::cast)
              .findFirst()
              .orElse(new Var(position == predicate.arity() - 1 ? "r" : "x", sort))
              .fresh(taken);
      taken.add(parameter.name());
      parameters.add(parameter);
    }
    return parameters;
  }
}
