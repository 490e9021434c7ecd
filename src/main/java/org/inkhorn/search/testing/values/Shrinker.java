package org.inkhorn.search.testing.values;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Values;

/** Which values are simpler than others, for shrinking a counterexample as QuickCheck does. */
public final class Shrinker {
  /** A node weighs more than any small number, so that structure goes first. */
  private static final int NODE = 16;

  private static final BigInteger HEAVIEST = BigInteger.valueOf(Integer.MAX_VALUE);

  private Shrinker() {}

  public static long weight(List<Term> values) {
    long sum = 0;
    for (Term value : values) {
      sum += NODE + ownWeight(value) + weight(Terms.arguments(value));
    }
    return sum;
  }

  private static long ownWeight(Term value) {
    if (value instanceof Term.Num number) {
      Rational rational = number.value();
      return rational.numerator().abs().add(rational.denominator()).min(HEAVIEST).longValue()
          + (rational.signum() < 0 ? 2 : 0);
    }
    return value instanceof Term.Element element ? element.number() : 0;
  }

  /** Values that are one change away and weigh less, the lightest first. */
  public static List<Term> simpler(Term value) {
    long weight = weight(List.of(value));
    return neighbours(value).stream()
        .filter(other -> weight(List.of(other)) < weight)
        .sorted(Comparator.comparingLong(other -> weight(List.of(other))))
        .toList();
  }

  private static Set<Term> neighbours(Term value) {
    Sort sort = value.sort();
    Set<Term> found = new LinkedHashSet<>(List.of(Values.any(sort)));
    if (value instanceof Term.Num number) {
      BigInteger whole = number.value().floor();
      BigInteger nearer = whole.subtract(BigInteger.valueOf(whole.signum()));
      for (BigInteger other : List.of(BigInteger.ONE, whole.abs(), whole.shiftRight(1), nearer)) {
        found.add(new Term.Num(Rational.of(other), sort));
      }
    } else if (value instanceof Term.Element element && element.number() > 0) {
      found.add(new Term.Element(element.sort(), element.number() - 1));
    } else if (value instanceof App app) {
      for (int i = 0; i < app.arguments().size(); i++) {
        if (app.argument(i).sort().equals(sort)) {
          found.add(app.argument(i));
        }
        for (Term field : neighbours(app.argument(i))) {
          List<Term> fields = new ArrayList<>(app.arguments());
          fields.set(i, field);
          found.add(new App(app.symbol(), fields));
        }
      }
    }
    return found;
  }
}
