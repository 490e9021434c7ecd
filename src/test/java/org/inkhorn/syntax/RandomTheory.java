package org.inkhorn.syntax;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;

/**
 * A theory, and terms and claims over it, whose few names clash in every way that a scope allows.
 */
final class RandomTheory {
  final Theory theory;
  final List<Var> variables = new ArrayList<>();
  private final Random random;
  private final List<String> names;
  private final List<Sort> sorts =
      new ArrayList<>(
          List.of(
              Sort.INT,
              Sort.REAL,
              Sort.BOOL,
              Sort.BOOL,
              new Sort.BitVec(1),
              new Sort.BitVec(2),
              new Sort.BitVec(4)));
  private final List<Symbol> symbols = new ArrayList<>(List.of(Op.values()));
  private final List<Predicate> predicates = new ArrayList<>();

  /** Needs at least five distinct names. */
  RandomTheory(List<String> names, Random random) {
    this.names = names;
    this.random = random;
    Iterator<String> type = shuffled();
    Iterator<String> constructor = shuffled();
    Iterator<String> selector = shuffled();
    Sort.Opaque opaque = new Sort.Opaque(type.next(), random.nextBoolean());
    Sort.Parameter element = new Sort.Parameter(pick(names));
    Datatype list = new Datatype(type.next(), List.of(element.name()));
    Datatype tree = new Datatype(type.next(), List.of());
    Datatype.define(
        Map.of(
            list,
            List.of(
                new Datatype.Variant(constructor.next(), List.of()),
                new Datatype.Variant(
                    constructor.next(),
                    List.of(
                        new Datatype.Field(selector.next(), element),
                        new Datatype.Field(selector.next(), list.generic()),
                        new Datatype.Field(selector.next(), opaque))))));
    Datatype.define(
        Map.of(
            tree,
            List.of(
                new Datatype.Variant(
                    constructor.next(),
                    List.of(
                        new Datatype.Field(selector.next(), list.sort(tree.sort())),
                        new Datatype.Field(selector.next(), Sort.INT))))));
    sorts.addAll(
        List.of(
            opaque,
            tree.sort(),
            list.sort(tree.sort()),
            list.sort(Sort.INT),
            list.sort(Sort.REAL),
            list.sort(list.sort(Sort.INT)),
            new Sort.Array(Sort.INT, Sort.INT),
            new Sort.Array(Sort.BOOL, list.sort(Sort.REAL))));
    sorts.forEach(this::addSymbols);
    for (Symbol.Indexed.Kind kind : Symbol.Indexed.Kind.values()) {
      symbols.add(new Symbol.Indexed(kind, 2, kind == Symbol.Indexed.Kind.EXTRACT ? 1 : 0));
    }
    Iterator<String> function = shuffled();
    List<Symbol.Uninterpreted> functions =
        IntStream.range(0, 2)
            .mapToObj(
                i ->
                    new Symbol.Uninterpreted(
                        function.next(), some(2, () -> pick(sorts)), pick(sorts)))
            .toList();
    symbols.addAll(functions);
    names.forEach(name -> variables.add(new Var(name, pick(sorts))));
    Iterator<String> predicate = shuffled();
    IntStream.range(0, 3)
        .forEach(i -> predicates.add(new Predicate(predicate.next(), some(3, () -> pick(sorts)))));
    for (Predicate p : predicates) {
      Iterator<String> label = shuffled();
      p.define(
          some(
              2,
              () ->
                  new Clause(
                      label.next(),
                      atom(p, variables),
                      some(2, () -> atom(variables)),
                      term(Sort.BOOL, variables, 2))));
    }
    theory = new Theory(List.of(opaque), List.of(list, tree), functions, predicates);
  }

  Term term() {
    return term(pick(sorts), variables, 4);
  }

  Claim claim() {
    int split = random.nextBoolean() ? 0 : random.nextInt(3);
    List<Var> free = variables.subList(split, variables.size());
    Head head =
        split == 0 && random.nextBoolean()
            ? Head.BOTTOM
            : new Head(
                variables.subList(0, split),
                some(2, () -> atom(variables)),
                term(Sort.BOOL, variables, 2));
    return new Claim(
        pick(names),
        some(3, () -> atom(free)),
        random.nextBoolean()
            ? term(Sort.BOOL, free, 4)
            : Terms.and(some(3, () -> term(Sort.BOOL, free, 3))),
        head);
  }

  private void addSymbols(Sort sort) {
    if (sort instanceof Sort.Array array) {
      symbols.add(new Symbol.ConstantArray(array));
    } else if (sort instanceof Sort.Data data) {
      for (Symbol.Constructor c : data.constructors()) {
        symbols.addAll(List.of(c, new Symbol.Tester(c)));
        IntStream.range(0, c.fieldSorts().size())
            .forEach(i -> symbols.add(new Symbol.Selector(c, i)));
      }
    }
  }

  private Atom atom(List<Var> visible) {
    return atom(
        random.nextInt(4) > 0
            ? pick(predicates)
            : Domain.of(pick(sorts.stream().filter(Domain::exists).toList())),
        visible);
  }

  private Atom atom(Predicate predicate, List<Var> visible) {
    return new Atom(
        predicate, predicate.sorts().stream().map(sort -> term(sort, visible, 2)).toList());
  }

  private Term term(Sort sort, List<Var> visible, int depth) {
    if (depth > 0 && sort.equals(Sort.BOOL) && random.nextInt(8) == 0) {
      Var bound = new Var(pick(names), pick(sorts));
      List<Var> inner =
          Stream.concat(
                  Stream.of(bound), visible.stream().filter(v -> !v.name().equals(bound.name())))
              .toList();
      return new Term.Quantified(
          random.nextBoolean(), List.of(bound), term(sort, inner, depth - 1));
    }
    for (int tries = depth == 0 || random.nextInt(6) == 0 ? 0 : 400; tries > 0; tries--) {
      Symbol symbol = pick(symbols);
      List<Sort> arguments = argumentSorts(symbol, sort);
      if (sort.equals(symbol.result(arguments))) {
        return new App(symbol, arguments.stream().map(s -> term(s, visible, depth - 1)).toList());
      }
    }
    List<Var> fitting = visible.stream().filter(v -> v.sort().equals(sort)).toList();
    if (!fitting.isEmpty() && random.nextInt(4) > 0) {
      return pick(fitting);
    }
    BigInteger number = BigInteger.valueOf(random.nextInt(9) - 4);
    if (sort.isNumeric()) {
      return new Term.Num(
          new Rational(
              number, BigInteger.valueOf(sort.equals(Sort.INT) ? 1 : 1 + random.nextInt(4))),
          sort);
    }
    return sort instanceof Sort.BitVec bits
        ? new Term.Bits(number, bits.width())
        : sort.equals(Sort.BOOL) ? Terms.truth(random.nextBoolean()) : Values.any(sort);
  }

  private List<Sort> argumentSorts(Symbol symbol, Sort result) {
    if (symbol instanceof Symbol.Constructor c) {
      return c.fieldSorts();
    }
    if (symbol instanceof Symbol.Uninterpreted f) {
      return f.parameters();
    }
    if (symbol == Op.ITE) {
      return List.of(Sort.BOOL, result, result);
    }
    Sort first = random.nextBoolean() ? result : pick(sorts);
    if (first instanceof Sort.Array a && (symbol == Op.SELECT || symbol == Op.STORE)) {
      return symbol == Op.SELECT ? List.of(a, a.index()) : List.of(a, a.index(), a.element());
    }
    return Collections.nCopies(1 + random.nextInt(3), first);
  }

  private Iterator<String> shuffled() {
    List<String> copy = new ArrayList<>(names);
    Collections.shuffle(copy, random);
    return copy.iterator();
  }

  private <T> List<T> some(int most, Supplier<T> item) {
    return Stream.generate(item).limit(random.nextInt(most + 1)).toList();
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
