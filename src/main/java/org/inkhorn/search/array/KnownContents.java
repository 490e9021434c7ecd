package org.inkhorn.search.array;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.jspecify.annotations.Nullable;

/**
 * What earlier loops have left in the arrays: for each, its value or a bound on it, as a term over
 * {@link CellFact#INDEX}. The ranges in which these hold are ignored, since they only guide
 * guesses.
 */
final class KnownContents {
  // A key is an array, or one cell of it.
  private final Map<Term, Term> exact = new HashMap<>();
  private final Map<Term, Term> least = new HashMap<>();
  private final Map<Term, Term> greatest = new HashMap<>();

  /** Takes note of a formula that compares one cell with something. */
  void note(Term formula) {
    List<App> cells = Cells.in(List.of(formula));
    if (cells.size() != 1 || Terms.variables(formula).contains(CellFact.INDICES.get(1))) {
      return;
    }
    App cell = cells.get(0);
    List<Term> sides = Terms.arguments(formula);
    Term excess = Sums.excess(formula);
    if (excess != null) {
      Linear sum = Linear.of(excess);
      boolean fromAbove = Rational.ONE.equals(sum.coefficients().get(cell));
      note(fromAbove ? greatest : least, cell, sum.solveFor(cell));
    } else if (Terms.is(formula, Op.EQ) && sides.get(0).sort().equals(Sort.INT)) {
      note(exact, cell, Linear.difference(sides.get(0), sides.get(1)).solveFor(cell));
    }
  }

  private static void note(Map<Term, Term> known, App cell, @Nullable Term value) {
    if (value == null) {
      return;
    }
    Term offset = Sums.minus(cell.argument(1), CellFact.INDEX);
    if (!CellFact.hasIndex(offset)) {
      known.put(
          cell.argument(0),
          Cells.tidy(value, Map.of(CellFact.INDEX, Sums.minus(CellFact.INDEX, offset))));
    } else if (!CellFact.hasIndex(cell) && !CellFact.hasIndex(value)) {
      known.put(cell, value);
    }
  }

  /** The term with the values of its cells, where those are known. */
  Term valueOf(Term term) {
    return replaced(term, exact);
  }

  /** The same, and with either bound for the other cells. */
  List<Term> estimatesOf(Term term) {
    Term value = valueOf(term);
    return Stream.of(value, replaced(value, least), replaced(value, greatest)).distinct().toList();
  }

  private static Term replaced(Term term, Map<Term, Term> known) {
    Map<Term, Term> values = new HashMap<>();
    for (App cell : Cells.in(List.of(term))) {
      Term value = known.getOrDefault(cell, known.get(cell.argument(0)));
      if (value != null) {
        values.put(cell, Terms.substitute(value, Map.of(CellFact.INDEX, cell.argument(1))));
      }
    }
    return Cells.tidy(Cells.replace(term, values));
  }
}
