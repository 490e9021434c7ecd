package org.inkhorn.logic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Equality and array access on values. Two array values can be equal though written differently.
 */
public final class Values {
  private Values() {}

  /** Some value of the sort, as small as there is. */
  public static Term any(Sort sort) {
    return Objects.requireNonNull(any(sort, new HashSet<>()));
  }

  private static @Nullable Term any(Sort sort, Set<Sort> enclosing) {
    if (sort instanceof Sort.BitVec bits) {
      return new Term.Bits(BigInteger.ZERO, bits.width());
    }
    if (sort instanceof Sort.Opaque opaque) {
      return new Term.Element(opaque, 0);
    }
    if (sort instanceof Sort.Array array) {
      return Terms.app(new Symbol.ConstantArray(array), any(array.element()));
    }
    if (!(sort instanceof Sort.Data data)) {
      return sort.isNumeric() ? new Term.Num(Rational.ZERO, sort) : Terms.FALSE;
    }
    if (!enclosing.add(sort)) {
      return null;
    }
    List<Symbol.Constructor> constructors = new ArrayList<>(data.constructors());
    constructors.sort(Comparator.comparing(c -> c.fieldSorts().size()));
    Term found = null;
    for (int i = 0; found == null && i < constructors.size(); i++) {
      List<Sort> sorts = constructors.get(i).fieldSorts();
      List<Term> fields =
          sorts.stream().map(field -> any(field, enclosing)).filter(Objects::nonNull).toList();
      found = fields.size() == sorts.size() ? new App(constructors.get(i), fields) : null;
    }
    enclosing.remove(sort);
    return found;
  }

  /** {@code true}, {@code false}, or null where the answer is open. */
  public static @Nullable Term equal(Term left, Term right) {
    if (left.equals(right)) {
      return Terms.TRUE;
    }
    if (left.sort() instanceof Sort.Opaque opaque) {
      return opaque.arbitrary() ? Terms.FALSE : null;
    }
    if (left.sort() instanceof Sort.Array array) {
      return equalArrays(array.index(), left, right);
    }
    if (!(left instanceof App app) || !Terms.is(right, app.symbol())) {
      return Terms.FALSE;
    }
    Term all = Terms.TRUE;
    for (int i = 0; i < app.arguments().size() && !Terms.FALSE.equals(all); i++) {
      all = both(all, equal(app.argument(i), Terms.arguments(right).get(i)));
    }
    return all;
  }

  static @Nullable Term select(Term array, Term index) {
    App current = (App) array;
    while (current.symbol() == Op.STORE) {
      Term same = equal(current.argument(1), index);
      if (!Terms.FALSE.equals(same)) {
        return same == null ? null : current.argument(2);
      }
      current = (App) current.argument(0);
    }
    return current.argument(0);
  }

  /** Drops an earlier store at the same index, so that values stay small. */
  static Term store(Term array, Term index, Term element) {
    return Terms.app(Op.STORE, without(array, index), index, element);
  }

  private static Term without(Term array, Term index) {
    if (!(array instanceof App app) || app.symbol() != Op.STORE) {
      return array;
    }
    return app.argument(1).equals(index)
        ? app.argument(0)
        : Terms.app(Op.STORE, without(app.argument(0), index), app.argument(1), app.argument(2));
  }

  private static @Nullable Term equalArrays(Sort indexSort, Term left, Term right) {
    Set<Term> indices = new LinkedHashSet<>();
    Term sameElsewhere = equal(background(left, indices), background(right, indices));
    if (indexSort.equals(Sort.BOOL)) {
      indices.addAll(List.of(Terms.FALSE, Terms.TRUE));
    }
    Term all = Terms.TRUE;
    for (Term index : indices) {
      Term x = select(left, index);
      Term y = select(right, index);
      all = both(all, x == null || y == null ? null : equal(x, y));
    }
    // The backgrounds matter only if some index is never stored to.
    int width =
        indexSort instanceof Sort.BitVec bits ? bits.width() : indexSort.equals(Sort.BOOL) ? 1 : 0;
    if (width > 0 && width < Integer.SIZE - 1 && indices.size() == 1 << width) {
      return all;
    }
    boolean spareIndex =
        width > 0
            || indexSort.isNumeric()
            || (indexSort instanceof Sort.Data data && data.isRecursive());
    return both(all, spareIndex || Terms.TRUE.equals(sameElsewhere) ? sameElsewhere : null);
  }

  private static Term background(Term array, Set<Term> indices) {
    App current = (App) array;
    for (; current.symbol() == Op.STORE; current = (App) current.argument(0)) {
      indices.add(current.argument(1));
    }
    return current.argument(0);
  }

  private static @Nullable Term both(@Nullable Term first, @Nullable Term second) {
    return Terms.FALSE.equals(first) || Terms.FALSE.equals(second)
        ? Terms.FALSE
        : first == null ? null : second;
  }
}
