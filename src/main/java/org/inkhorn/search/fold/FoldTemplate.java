package org.inkhorn.search.fold;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.invariant.AffineHull;

/**
 * The strongest invariant of a few shapes that holds at the points seen so far: short disjunctions
 * of conditions, and linear equations under a guard. It starts as false. A disjunction that a point
 * breaks gives way to those with one more literal, so only the shortest are ever held.
 */
final class FoldTemplate {
  /** A disjunction is a bit set, with bit 2i for condition i and bit 2i + 1 for its negation. */
  private static final int MOST_CONDITIONS = Long.SIZE / 2;

  private static final long POSITIVE = 0x5555_5555_5555_5555L;
  private static final int MOST_COMPARED = 3;
  private static final int COEFFICIENT_BITS = 64;

  private final List<Term> conditions = new ArrayList<>();
  private final List<Term> quantities = new ArrayList<>();
  private final Map<Long, AffineHull> hulls = new LinkedHashMap<>();
  private List<Long> disjunctions = List.of(0L);

  // The literals of each class, of either sign.
  private long orders;
  private long lowerBounds;
  private long upperBounds;
  private long solitary;

  FoldTemplate(FoldView view, Abstraction abstraction) {
    List<Var> amounts = new ArrayList<>();
    view.measures.forEach(
        (measure, call) -> {
          FoldKind kind = call.fold().kind();
          if (kind.isLowerBound()) {
            lowerBounds |= condition(measure);
          } else if (kind.isBound()) {
            upperBounds |= condition(measure);
          } else if (!kind.isNumeric()) {
            orders |= condition(measure);
          } else if (kind != FoldKind.VALUE) {
            amounts.add(measure);
          }
        });
    long guards = 0;
    for (Term flag : view.flags) {
      guards |= condition(flag);
    }
    List<Term> numbers = view.numbers;
    if (view.hasThreshold()) {
      for (Term number : numbers) {
        if (abstraction.isAboutOrder() || numbers.size() == 1) {
          guards |= comparisons(List.of(number, view.threshold));
        }
        if (abstraction.isAboutAmounts()) {
          guards |= condition(Terms.eq(number, view.threshold));
        }
      }
    }
    if (numbers.size() <= MOST_COMPARED
        && (amounts.isEmpty() || !view.hasThreshold() || abstraction.isAboutOrder())) {
      long compared = comparisons(numbers);
      guards |= view.measures.size() <= numbers.size() ? compared : 0;
    }
    if (abstraction.isAboutAmounts()) {
      amounts.stream()
          .filter(amount -> !abstraction.isAboutOrder())
          .filter(amount -> view.call(amount).fold().kind().isNatural())
          .forEach(amount -> condition(Terms.app(Op.LE, amount, Terms.integer(0))));
      quantities.addAll(amounts);
      quantities.addAll(numbers);
      if (abstraction == Abstraction.PRODUCTS && numbers.size() <= MOST_COMPARED + 1) {
        quantities.addAll(products(numbers));
        guards = numbers.size() > 2 ? 0 : guards;
      } else if (quantities.size() <= MOST_COMPARED && !view.hasThreshold()) {
        solitary = comparisons(quantities) & ~guards;
      }
      hulls.put(0L, new AffineHull(quantities));
      literals(guards).forEach(guard -> hulls.put(guard, new AffineHull(quantities)));
    }
  }

  /** Of two or more of the numbers, but not of all, since one is the result. */
  private static List<Term> products(List<Term> numbers) {
    return IntStream.range(0, (1 << numbers.size()) - 1)
        .filter(subset -> Integer.bitCount(subset) > 1)
        .boxed()
        .sorted(Comparator.comparing(Integer::bitCount))
        .flatMap(
            subset ->
                IntStream.range(0, numbers.size())
                    .filter(i -> (subset >> i & 1) == 1)
                    .mapToObj(numbers::get)
                    .reduce((left, right) -> Terms.app(Op.MUL, left, right))
                    .stream())
        .toList();
  }

  /** The two literals of the condition, or none if there is no room for it. */
  private long condition(Term formula) {
    if (!conditions.contains(formula) && conditions.size() < MOST_CONDITIONS) {
      conditions.add(formula);
    }
    return conditions.contains(formula) ? 3L << (2 * conditions.indexOf(formula)) : 0;
  }

  private long comparisons(List<Term> terms) {
    long literals = 0;
    for (Term left : terms) {
      for (Term right : terms) {
        literals |= left.equals(right) ? 0 : condition(Terms.app(Op.LE, left, right));
      }
    }
    return literals;
  }

  /** The terms whose values make a point. */
  List<Term> coordinates() {
    return Stream.concat(conditions.stream(), quantities.stream()).toList();
  }

  /** Returns whether the invariant got weaker. */
  boolean add(List<Term> point) {
    long holding = 0;
    for (int i = 0; i < conditions.size(); i++) {
      holding |= (point.get(i).equals(Terms.TRUE) ? 1L : 2L) << (2 * i);
    }
    List<Rational> values =
        point.stream().skip(conditions.size()).map(value -> ((Term.Num) value).value()).toList();
    boolean changed = weaken(holding);
    for (Map.Entry<Long, AffineHull> guarded : hulls.entrySet()) {
      if ((guarded.getKey() & ~holding) == 0) {
        changed |= guarded.getValue().add(values);
      }
    }
    return changed;
  }

  private boolean weaken(long holding) {
    List<Long> kept = new ArrayList<>();
    List<Long> broken = new ArrayList<>();
    disjunctions.forEach(each -> ((each & holding) == 0 ? broken : kept).add(each));
    broken.sort(Comparator.comparing(Long::bitCount));
    List<Long> additions = literals(holding);
    for (long old : broken) {
      for (long literal : additions) {
        long longer = old | literal;
        if (hasShape(longer) && kept.stream().noneMatch(each -> (each & ~longer) == 0)) {
          kept.add(longer);
        }
      }
    }
    disjunctions = kept;
    return !broken.isEmpty();
  }

  /**
   * In the folds it is a Horn clause. A bound follows from bounds on the same side, and an order
   * from orders and a bound on each side. Any part of such a disjunction is one too.
   */
  private boolean hasShape(long disjunction) {
    long folds = disjunction & (orders | lowerBounds | upperBounds);
    long concluded = folds & POSITIVE;
    int size = Long.bitCount(disjunction);
    if ((disjunction & (disjunction >>> 1) & POSITIVE) != 0
        || Long.bitCount(concluded) > 1
        || ((disjunction & solitary) != 0 && size > 2)) {
      return false;
    }
    boolean oneSided = (folds & ~lowerBounds) == 0 || (folds & ~upperBounds) == 0;
    if (oneSided) {
      return size <= 3;
    }
    int others = size - Long.bitCount(folds);
    if ((concluded & ~orders) != 0) {
      // The first element of a result may come from deep in an ordered argument.
      return size <= 3 && others == 0 && ((folds & lowerBounds) == 0 || (folds & upperBounds) == 0);
    }
    return Long.bitCount(folds & lowerBounds) <= 1
        && Long.bitCount(folds & upperBounds) <= 1
        && others <= 1
        && size + others <= (concluded == 0 ? 4 : 5);
  }

  /** The conjuncts, the simplest first. */
  List<Term> invariant() {
    Set<Term> conjuncts = new LinkedHashSet<>();
    disjunctions.stream()
        .sorted(Comparator.comparing(Long::bitCount))
        .forEach(each -> conjuncts.add(implication(each)));
    hulls.forEach(
        (guard, hull) -> {
          for (Term equation : hull.equations(COEFFICIENT_BITS)) {
            if (!conjuncts.contains(equation)) {
              conjuncts.add(
                  guard == 0
                      ? equation
                      : Terms.app(Op.IMPLIES, Terms.and(formulas(guard)), equation));
            }
          }
        });
    return conjuncts.contains(Terms.FALSE) ? List.of(Terms.FALSE) : List.copyOf(conjuncts);
  }

  /** The disjunction, with its negative literals as premises if it has both kinds. */
  private Term implication(long literals) {
    long premises = (literals & ~POSITIVE) >>> 1;
    return premises == 0 || (literals & POSITIVE) == 0
        ? Terms.or(formulas(literals))
        : Terms.app(
            Op.IMPLIES, Terms.and(formulas(premises)), Terms.or(formulas(literals & POSITIVE)));
  }

  private List<Term> formulas(long literals) {
    List<Term> formulas = new ArrayList<>();
    literals(literals & ~POSITIVE).forEach(each -> formulas.add(Terms.not(conditionOf(each))));
    literals(literals & POSITIVE).forEach(each -> formulas.add(conditionOf(each)));
    return formulas;
  }

  private Term conditionOf(long literal) {
    return conditions.get(Long.numberOfTrailingZeros(literal) / 2);
  }

  private static List<Long> literals(long set) {
    List<Long> literals = new ArrayList<>();
    for (long rest = set; rest != 0; rest &= rest - 1) {
      literals.add(Long.lowestOneBit(rest));
    }
    return literals;
  }
}
