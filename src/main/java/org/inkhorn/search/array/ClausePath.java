package org.inkhorn.search.array;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * One way through a clause with at most one premise, as a guarded assignment. Its terms are over
 * the parameters of the premise's predicate, and over locals, whose values the clause chooses.
 *
 * @param source the predicate of the premise; null if there is none
 * @param outputs the value that each parameter of the target gets
 */
record ClausePath(
    @Nullable Predicate source, List<Term> guard, Predicate target, Map<Var, Term> outputs) {

  /** A term over the target's parameters, said of the state before. */
  Term before(Term term) {
    return Cells.tidy(term, outputs);
  }

  /** That the fact is false after the path. */
  Term breach(CellFact fact) {
    return before(Terms.and(fact.excluded()));
  }

  Term output(Var parameter) {
    return outputs.getOrDefault(parameter, parameter);
  }

  /** The cells that the guard and the outputs read. */
  List<App> reads() {
    return Cells.in(Stream.concat(guard.stream(), outputs.values().stream()).toList());
  }

  /** This path and then the next, whose guard is left out. */
  ClausePath then(ClausePath next) {
    Map<Var, Term> composed = new LinkedHashMap<>();
    next.outputs.forEach((parameter, value) -> composed.put(parameter, before(value)));
    return new ClausePath(source, guard, next.target, composed);
  }

  /**
   * For the variables that the path hands on, the terms over the target's parameters that have
   * their values. The parameters in {@code unstable} are the last choice.
   */
  Map<Var, Term> handedOn(Set<Var> unstable) {
    Map<Var, Term> after = new HashMap<>();
    List<Var> parameters =
        outputs.keySet().stream().sorted(Comparator.comparing(unstable::contains)).toList();
    for (Var parameter : parameters) {
      Term value = Cells.root(output(parameter));
      if (value instanceof Var variable) {
        after.putIfAbsent(variable, parameter);
      } else if (value.sort().equals(Sort.INT)) {
        Linear sum = Linear.of(value);
        for (Term part : sum.coefficients().keySet()) {
          if (part instanceof Var variable && Sums.minus(value, part) instanceof Term.Num offset) {
            after.putIfAbsent(variable, Sums.minus(parameter, offset));
          }
        }
      }
    }
    return after;
  }
}
