package org.inkhorn.search.array;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Lets a fact speak of {@code a[0] + ... + a[n - 1]}. During the search that is cell {@code n} of a
 * ghost array, which goes with {@code a} along the paths that leave {@code a} alone. In the proof
 * it is a call of {@link SumFunction}.
 */
final class PrefixSums {
  private static final Sort INTEGERS = new Sort.Array(Sort.INT, Sort.INT);
  private static final String GHOST = "|sums ";

  private PrefixSums() {}

  static boolean canSum(Term array) {
    return array instanceof Var && array.sort().equals(INTEGERS) && !isGhost(array);
  }

  static Term upTo(Var array, Term end) {
    return end.equals(Sums.ZERO) ? Sums.ZERO : Cells.read(ghost(array), end);
  }

  /** The sums that the terms mention. */
  static List<App> in(Collection<? extends Term> terms) {
    return Cells.in(terms).stream().filter(cell -> isGhost(cell.argument(0))).toList();
  }

  static Var summedArray(App sum) {
    return new Var(((Var) sum.argument(0)).name().substring(GHOST.length()), INTEGERS);
  }

  /** The path with the ghosts among its outputs. Those of changed arrays are unknown. */
  static ClausePath along(ClausePath path) {
    Map<Var, Term> outputs = new LinkedHashMap<>(path.outputs());
    path.outputs()
        .forEach(
            (array, value) -> {
              if (canSum(array)) {
                Var unknown = new Var("|changed " + array.name(), INTEGERS);
                outputs.put(ghost(array), ghost(value instanceof Var same ? same : unknown));
              }
            });
    return new ClausePath(path.source(), path.guard(), path.target(), outputs);
  }

  /** The definition, at each sum that the terms mention. */
  static List<Term> definitions(Collection<? extends Term> terms) {
    List<Term> definitions = new ArrayList<>();
    for (App sum : in(terms)) {
      Var array = summedArray(sum);
      Term end = sum.argument(1);
      Term longer = Cells.read(sum.argument(0), Sums.plus(end, Sums.ONE));
      definitions.add(Terms.or(Terms.app(Op.GT, end, Sums.ZERO), Terms.eq(sum, Sums.ZERO)));
      definitions.add(
          Terms.or(
              Terms.app(Op.LT, end, Sums.ZERO),
              Terms.eq(longer, Sums.plus(sum, Cells.read(array, end)))));
    }
    return definitions;
  }

  private static Var ghost(Var array) {
    return new Var(GHOST + array.name(), INTEGERS);
  }

  static boolean isGhost(Term array) {
    return array instanceof Var variable && variable.name().startsWith(GHOST);
  }
}
