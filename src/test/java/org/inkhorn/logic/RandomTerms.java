package org.inkhorn.logic;

import static org.inkhorn.logic.Samples.LIST;
import static org.inkhorn.logic.Samples.constant;
import static org.inkhorn.logic.Samples.datatype;
import static org.inkhorn.logic.Samples.store;
import static org.inkhorn.logic.Samples.variant;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Seeded well-sorted terms over every theory, with small values so that coincidences are common.
 */
final class RandomTerms {
  private static final Sort BITS = new Sort.BitVec(3);
  private static final Sort.Data FLAG = datatype("Flag", variant("Off"), variant("On", Sort.BOOL));
  static final List<Sort> SORTS =
      List.of(
          Sort.BOOL,
          Sort.INT,
          Sort.REAL,
          BITS,
          LIST,
          FLAG,
          new Sort.Array(Sort.INT, Sort.INT),
          new Sort.Array(Sort.BOOL, Sort.INT),
          new Sort.Array(FLAG, Sort.BOOL),
          new Sort.Array(new Sort.BitVec(1), Sort.BOOL),
          new Sort.BitVec(1));

  private record Shape(Symbol symbol, List<Sort> arguments) {}

  private final Map<Sort, List<Shape>> shapes = new HashMap<>();
  private final Random random;

  RandomTerms(long seed) {
    random = new Random(seed);
    List<Symbol> symbols = new ArrayList<>(List.of(Op.values()));
    for (Sort sort : SORTS) {
      if (sort instanceof Sort.Data data) {
        for (Symbol.Constructor c : data.constructors()) {
          symbols.addAll(List.of(c, new Symbol.Tester(c)));
          IntStream.range(0, c.fieldSorts().size())
              .forEach(i -> symbols.add(new Symbol.Selector(c, i)));
        }
      } else if (sort instanceof Sort.Array array) {
        symbols.add(new Symbol.ConstantArray(array));
      }
    }
    for (Sort a : SORTS) {
      offer(symbols, List.of(a));
      for (Sort b : SORTS) {
        offer(symbols, List.of(a, b));
        SORTS.forEach(c -> offer(symbols, List.of(a, b, c)));
      }
    }
  }

  private void offer(List<Symbol> symbols, List<Sort> arguments) {
    for (Symbol symbol : symbols) {
      Sort result = symbol.result(arguments);
      if (result != null) {
        shapes
            .computeIfAbsent(result, unused -> new ArrayList<>())
            .add(new Shape(symbol, arguments));
      }
    }
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  Term term(Sort sort, int depth, boolean ground) {
    if (depth == 0 || random.nextInt(6) == 0) {
      return ground || random.nextBoolean()
          ? value(sort)
          : new Var(pick(List.of("p", "q")) + SORTS.indexOf(sort), sort);
    }
    Shape shape = pick(shapes.get(sort));
    return new App(
        shape.symbol(), shape.arguments().stream().map(s -> term(s, depth - 1, ground)).toList());
  }

  Term value(Sort sort) {
    if (sort instanceof Sort.BitVec bits) {
      return new Term.Bits(BigInteger.valueOf(random.nextInt(8)), bits.width());
    }
    if (sort instanceof Sort.Data data) {
      Symbol.Constructor constructor = pick(data.constructors());
      return new App(constructor, constructor.fieldSorts().stream().map(this::value).toList());
    }
    if (sort instanceof Sort.Array array) {
      return random.nextInt(3) == 0
          ? constant(array.index(), value(array.element()))
          : store(value(sort), value(array.index()), value(array.element()));
    }
    if (sort.equals(Sort.BOOL)) {
      return Terms.truth(random.nextBoolean());
    }
    Rational whole = Rational.of(random.nextInt(7) - 3);
    return new Term.Num(sort.equals(Sort.INT) ? whole : whole.over(Rational.of(2)), sort);
  }
}
