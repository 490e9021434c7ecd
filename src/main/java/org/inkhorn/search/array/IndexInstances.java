package org.inkhorn.search.array;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;

/**
 * Chooses the indices at which a fact is assumed, by E-matching up to linear arithmetic: those at
 * which it speaks of a cell that is read. The solver therefore never sees a quantifier.
 */
final class IndexInstances {
  private static final int MOST_FOR_AN_INDEX = 10;

  private IndexInstances() {}

  /** {@code own} are the terms for the indices of the fact that is being proved. */
  static List<Map<Var, Term>> of(CellFact fact, List<App> reads, Map<Var, Term> own) {
    List<Map<Var, Term>> instances = List.of(Map.of());
    for (Var index : fact.indices()) {
      List<Map<Var, Term>> longer = new ArrayList<>();
      for (Term value : values(fact, index, reads, own.getOrDefault(index, Sums.ZERO))) {
        for (Map<Var, Term> instance : instances) {
          Map<Var, Term> extended = new HashMap<>(instance);
          extended.put(index, value);
          longer.add(extended);
        }
      }
      instances = longer;
    }
    return instances;
  }

  private static List<Term> values(CellFact fact, Var index, List<App> reads, Term own) {
    Set<Term> values = new LinkedHashSet<>(List.of(own));
    for (App cell : Cells.in(fact.excluded())) {
      Rational factor = Linear.of(cell.argument(1)).coefficients().get(index);
      if (factor == null) {
        continue;
      }
      Term offset = Sums.minus(cell.argument(1), Sums.times(factor, index));
      for (App read : reads) {
        if (read.argument(0).equals(cell.argument(0)) && !CellFact.hasIndex(offset)) {
          values.add(Sums.quotient(Sums.minus(read.argument(1), offset), factor));
        }
      }
    }
    return values.stream().limit(MOST_FOR_AN_INDEX).toList();
  }
}
