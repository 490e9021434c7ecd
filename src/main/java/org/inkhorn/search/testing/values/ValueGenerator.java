package org.inkhorn.search.testing.values;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Values;

/** Random values, the same in every run. */
public final class ValueGenerator {
  private static final int REMEMBERED = 6;

  /** How long a sort without leaves of its own may wander before it gets its smallest value. */
  private static final int DEEPEST_DETOUR = 6;

  private final Random random = new Random(1);
  private final ValueCache cache;
  private final List<Term> constants;
  private final int mostElements;
  private final Map<Sort, List<Term>> recent = new HashMap<>();
  private final Map<Sort.Data, Constructors> constructors = new HashMap<>();

  private record Constructors(
      List<Sort.Data> family, List<Symbol.Constructor> leaves, List<Symbol.Constructor> branches) {}

  /** {@code constants} are numbers worth trying, since the clauses mention them. */
  public ValueGenerator(ValueCache cache, List<Term> constants) {
    this(cache, constants, Integer.MAX_VALUE);
  }

  /** No opaque sort gets more than {@code mostElements} members. */
  public ValueGenerator(ValueCache cache, List<Term> constants, int mostElements) {
    this.mostElements = mostElements;
    this.cache = cache;
    this.constants = constants;
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  /** True once in that many times. */
  public boolean oneIn(int times) {
    return below(times) == 0;
  }

  /** Sometimes repeats a recent value, since many conditions ask for equal things. */
  public Term value(Sort sort, int size) {
    List<Term> seen = recent.computeIfAbsent(sort, unused -> new ArrayList<>());
    if (!seen.isEmpty() && oneIn(6)) {
      return seen.get(below(seen.size()));
    }
    Term value = build(sort, size, sort instanceof Sort.Data ? below(size + 1) : 0);
    if (seen.size() == REMEMBERED) {
      seen.remove(0);
    }
    seen.add(value);
    return value;
  }

  /** One value for each sort, drawn in order. */
  public List<Term> values(List<Sort> sorts, int size) {
    return sorts.stream().map(sort -> value(sort, size)).toList();
  }

  /** Starts a new test: earlier values are not repeated. */
  public void forget() {
    recent.values().forEach(List::clear);
  }

  /** From here on, the values depend on nothing but the seed. */
  public void restart(long seed) {
    // Random gives much the same first numbers for seeds that are close.
    random.setSeed(new SplittableRandom(seed).nextLong());
    forget();
  }

  private Term build(Sort sort, int size, int nodes) {
    if (sort instanceof Sort.Data data) {
      return data(data, size, nodes);
    }
    if (sort.isNumeric()) {
      return number(sort, size);
    }
    if (sort instanceof Sort.Opaque opaque) {
      return new Term.Element(opaque, below(Math.min(Math.min(size, 4) + 2, mostElements)));
    }
    if (sort instanceof Sort.BitVec bits) {
      return new Term.Bits(
          oneIn(4)
              ? new BigInteger(bits.width(), random)
              : BigInteger.valueOf(below(size + 3) - 1L),
          bits.width());
    }
    if (sort instanceof Sort.Array array) {
      Term value = Terms.app(new Symbol.ConstantArray(array), part(array.element(), size));
      for (int i = Math.min(size + 1, 5); i > 0; i--) {
        value =
            Objects.requireNonNull(
                Evaluator.apply(
                    Op.STORE,
                    List.of(value, part(array.index(), size), part(array.element(), size))));
      }
      return value;
    }
    return Terms.truth(random.nextBoolean());
  }

  private Term part(Sort sort, int size) {
    return build(sort, Math.max(1, size * 2 / 3), below(Math.min(size, 2 + size / 3) + 1));
  }

  private Term number(Sort sort, int size) {
    if (!constants.isEmpty() && size > 2 && oneIn(8)) {
      Rational near =
          ((Term.Num) constants.get(below(constants.size())))
              .value()
              .plus(Rational.of(below(3) - 1L));
      if (near.isInteger() || sort.equals(Sort.REAL)) {
        return new Term.Num(near, sort);
      }
    }
    return new Term.Num(Rational.of(oneIn(6) ? -1L - below(size + 1) : below(size + 2)), sort);
  }

  private Term data(Sort.Data sort, int size, int nodes) {
    Constructors all = constructors.computeIfAbsent(sort, ValueGenerator::constructorsOf);
    List<Symbol.Constructor> choices =
        all.leaves().isEmpty() || (nodes > 0 && !all.branches().isEmpty())
            ? all.branches()
            : all.leaves();
    if (nodes < -DEEPEST_DETOUR) {
      return Values.any(sort);
    }
    Symbol.Constructor constructor = choices.get(below(choices.size()));
    int left = nodes - 1;
    int recursive = 0;
    for (Sort field : constructor.fieldSorts()) {
      recursive += field instanceof Sort.Data data && all.family().contains(data) ? 1 : 0;
    }
    List<Term> fields = new ArrayList<>();
    for (Sort field : constructor.fieldSorts()) {
      if (field instanceof Sort.Data data && all.family().contains(data)) {
        int share = --recursive == 0 || left <= 0 ? left : below(left + 1);
        left -= Math.max(share, 0);
        fields.add(data(data, size, share));
      } else {
        fields.add(
            all.branches().isEmpty() ? build(field, size, below(size + 1)) : part(field, size));
      }
    }
    return cache.build(constructor, fields.toArray(Term[]::new));
  }

  private static Constructors constructorsOf(Sort.Data sort) {
    List<Sort.Data> family = sort.family();
    List<Symbol.Constructor> leaves = new ArrayList<>();
    List<Symbol.Constructor> branches = new ArrayList<>();
    for (Symbol.Constructor constructor : sort.constructors()) {
      if (!Collections.disjoint(constructor.fieldSorts(), family)) {
        branches.add(constructor);
      } else {
        // A leaf that holds data stands for many values, so it is drawn more often.

        leaves.addAll(Collections.nCopies(constructor.fieldSorts().isEmpty() ? 1 : 3, constructor));
      }
    }
    return new Constructors(family, leaves, branches);
  }
}
