package org.inkhorn.frontend.smtlib;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Generates SMT-LIB terms over small sorts, each with its meaning in plain Java. Values are
 * numbered as in {@link FiniteModel}. Few names are used, so that they often hide each other.
 */
final class FiniteTerms {
  static final String DATATYPES =
      """
      (declare-datatype E ((a) (b) (c)))
      (declare-datatype Opt (par (T) ((none) (some (val T)))))
      (declare-datatype Pair ((pair (fst Bool) (snd E))))
      """;

  enum Type {
    BOOL("Bool", "false,true"),
    ENUM("E", "a,b,c"),
    INT("Int", "0,1,2"),
    BITS("(_ BitVec 2)", "#b00,#b01,#b10,(_ bv3 2)"),
    OPTION("(Opt E)", "(as none (Opt E)),(some a),(some b),(some c)"),
    PAIR(
        "Pair",
        "(pair false a),(pair false b),(pair false c),(pair true a),(pair true b),(pair true c)");

    final String text;
    final String values;

    Type(String text, String values) {
      this.text = text;
      this.values = values;
    }

    List<String> literals() {
      return List.of(values.split(",", -1));
    }

    List<Integer> all() {
      return IntStream.range(0, literals().size()).boxed().toList();
    }
  }

  /** How predicates may stand in a formula. */
  enum Sign {
    NONE,
    PLAIN,
    NEGATED;

    Sign flipped() {
      return this == NONE ? this : this == PLAIN ? NEGATED : PLAIN;
    }
  }

  record Expr(String text, ToIntFunction<Map<String, Integer>> value) {
    int in(Map<String, Integer> values) {
      return value.applyAsInt(values);
    }
  }

  record Local(Type type, Sign sign) {}

  /** A function that terms may call. */
  record Operation(
      String name, List<Type> parameters, Local result, ToIntFunction<List<Integer>> meaning) {}

  private static final List<String> NAMES = List.of("x", "y", "X", "x1");
  private static final int N = FiniteModel.INTEGERS;

  final List<Operation> declared = new ArrayList<>();

  /** Out of ten formulas, how many more are quantified; if negative, none is. */
  int quantifiers;

  private final Random random;
  private final boolean tip;
  private final List<Operation> builtIn = new ArrayList<>();

  FiniteTerms(Random random, boolean tip) {
    this.random = random;
    this.tip = tip;
    Type truth = Type.BOOL;
    Type bits = Type.BITS;
    Type number = Type.INT;
    offer("some", Type.OPTION, v -> v.get(0) + 1, Type.ENUM);
    offer("val", Type.ENUM, v -> Math.max(0, v.get(0) - 1), Type.OPTION);
    offer("(_ is some)", truth, v -> bit(v.get(0) > 0), Type.OPTION);
    offer("is-none", truth, v -> bit(v.get(0) == 0), Type.OPTION);
    offer("(_ is b)", truth, v -> bit(v.get(0) == 1), Type.ENUM);
    offer("pair", Type.PAIR, v -> 3 * v.get(0) + v.get(1), truth, Type.ENUM);
    offer("fst", truth, v -> v.get(0) / 3, Type.PAIR);
    offer("snd", Type.ENUM, v -> v.get(0) % 3, Type.PAIR);
    offer("xor", truth, v -> v.get(0) ^ v.get(1), truth, truth);
    offer("xor", truth, v -> v.get(0) ^ v.get(1) ^ v.get(2), truth, truth, truth);
    offer("bvadd", bits, v -> (v.get(0) + v.get(1) + v.get(2)) % 4, bits, bits, bits);
    offer("bvnand", bits, v -> 3 - (v.get(0) & v.get(1)), bits, bits);
    offer("bvult", truth, v -> bit(v.get(0) < v.get(1)), bits, bits);
    offer("<", truth, v -> bit(v.get(0) < v.get(1) && v.get(1) < v.get(2)), number, number, number);
    offer(">=", truth, v -> bit(v.get(0) >= v.get(1)), number, number);
  }

  private void offer(
      String name, Type result, ToIntFunction<List<Integer>> meaning, Type... parameters) {
    builtIn.add(new Operation(name, List.of(parameters), new Local(result, Sign.NONE), meaning));
  }

  /** The text that defines one more function. */
  String define(String name, Sign sign, int depth) {
    Map<String, Local> parameters = locals(Sign.NONE);
    Type result = sign != Sign.NONE || random.nextBoolean() ? Type.BOOL : type();
    Expr body = term(result, sign, depth, parameters);
    declared.add(
        new Operation(
            name,
            parameters.values().stream().map(Local::type).toList(),
            new Local(result, sign),
            v -> body.in(with(Map.of(), parameters.keySet(), v))));
    return "(define-fun %s %s %s %s)\n"
        .formatted(name, binders(parameters), result.text, body.text());
  }

  Expr term(Type type, Sign wanted, int depth, Map<String, Local> scope) {
    Sign sign = type == Type.BOOL ? wanted : Sign.NONE;
    if (depth <= 0) {
      return leaf(type, sign, scope);
    }
    if (type == Type.BOOL && random.nextInt(10) < quantifiers) {
      return quantified(sign, depth, scope);
    }
    Function<Type, Expr> part = t -> term(t, Sign.NONE, depth - 1 - random.nextInt(2), scope);
    Function<Map<String, Local>, Expr> inner =
        more -> term(type, sign, depth - 1, with(scope, more.keySet(), List.copyOf(more.values())));
    return switch (random.nextInt(type == Type.BOOL ? 16 : 8)) {
      case 0 ->
          apply(
              "ite",
              v -> v.get(2 - v.get(0)),
              part.apply(Type.BOOL),
              inner.apply(Map.of()),
              inner.apply(Map.of()));
      case 1 -> {
        Map<String, Local> bound = locals(sign);
        List<Expr> values =
            bound.values().stream().map(l -> term(l.type(), l.sign(), depth - 1, scope)).toList();
        Iterator<Expr> each = values.iterator();
        Expr body = inner.apply(bound);
        yield new Expr(
            "(let "
                + list(bound.keySet().stream().map(n -> "(" + n + " " + each.next().text() + ")"))
                + " "
                + body.text()
                + ")",
            s -> body.in(with(s, bound.keySet(), values.stream().map(v -> v.in(s)).toList())));
      }
      case 2 -> match(pick(List.of(Type.ENUM, Type.OPTION, Type.PAIR)), part, inner);
      case 3 -> tip ? lambda(type, part, inner) : leaf(type, sign, scope);
      case 4, 5 -> call(declared, type, sign, part).orElseGet(() -> leaf(type, sign, scope));
      case 6, 7 ->
          type == Type.INT
              ? apply(
                  "mod",
                  v -> Math.floorMod(v.get(0), N),
                  difference(part),
                  new Expr("" + N, s -> N))
              : call(builtIn, type, sign, part).orElseThrow();
      case 8 -> apply("and", v -> bit(!v.contains(0)), several(() -> inner.apply(Map.of())));
      case 9 -> apply("or", v -> bit(v.contains(1)), several(() -> inner.apply(Map.of())));
      case 10 -> apply("not", v -> 1 - v.get(0), term(type, sign.flipped(), depth - 1, scope));
      case 11 -> {
        Expr[] chain = several(() -> term(type, sign.flipped(), depth - 1, scope));
        chain[chain.length - 1] = inner.apply(Map.of());
        yield apply(
            "=>", v -> v.subList(0, v.size() - 1).contains(0) ? 1 : v.get(v.size() - 1), chain);
      }
      case 12 -> quantifiers < 0 ? leaf(type, sign, scope) : quantified(sign, depth, scope);
      case 13 -> comparison(part);
      default -> {
        Type compared = type();
        Expr[] sides = several(() -> part.apply(compared));
        yield random.nextInt(4) > 0
            ? apply("=", v -> bit(Set.copyOf(v).size() == 1), sides)
            : apply("distinct", v -> bit(Set.copyOf(v).size() == v.size()), sides);
      }
    };
  }

  private Expr difference(Function<Type, Expr> part) {
    return apply(
        "-",
        v -> v.stream().reduce((m, n) -> m - n).orElseThrow(),
        several(() -> part.apply(Type.INT)));
  }

  private Expr comparison(Function<Type, Expr> part) {
    int bound = random.nextInt(3) - 1;
    String relation = pick(List.of("<", "<=", "=", ">=", ">"));
    return apply(
        relation,
        v -> bit(relation.contains(v.get(0) < bound ? "<" : v.get(0) > bound ? ">" : "=")),
        difference(part),
        new Expr(bound < 0 ? "(- 1)" : "" + bound, s -> bound));
  }

  private Expr leaf(Type type, Sign sign, Map<String, Local> scope) {
    Optional<Expr> atom =
        sign != Sign.NONE && random.nextBoolean()
            ? call(declared, type, sign, t -> leaf(t, Sign.NONE, scope))
            : Optional.empty();
    List<String> names =
        scope.keySet().stream().filter(n -> fits(scope.get(n), type, sign)).toList();
    if (atom.isEmpty() && !names.isEmpty() && random.nextInt(6) > 0) {
      String name = pick(names);
      return new Expr(name, s -> s.get(name));
    }
    List<String> others =
        scope.keySet().stream().filter(n -> scope.get(n).sign() == Sign.NONE).toList();
    if (atom.isPresent()
        || !names.isEmpty()
        || others.isEmpty()
        || (type != Type.BOOL && random.nextBoolean())) {
      return atom.orElseGet(() -> literal(type));
    }
    // Too many constants would let the tidier fold everything away.
    String other = pick(others);
    Expr test =
        apply(
            "=",
            v -> bit(v.get(0).equals(v.get(1))),
            new Expr(other, s -> s.get(other)),
            literal(scope.get(other).type()));
    return type == Type.BOOL
        ? test
        : apply("ite", v -> v.get(2 - v.get(0)), test, literal(type), literal(type));
  }

  private Expr literal(Type type) {
    int value = pick(type.all());
    return new Expr(type.literals().get(value), s -> value);
  }

  private static boolean fits(Local local, Type type, Sign sign) {
    return local.type() == type && (local.sign() == Sign.NONE || local.sign() == sign);
  }

  private Optional<Expr> call(
      List<Operation> operations, Type type, Sign sign, Function<Type, Expr> part) {
    List<Operation> fitting =
        operations.stream().filter(o -> fits(o.result(), type, sign)).toList();
    if (fitting.isEmpty()) {
      return Optional.empty();
    }
    Operation chosen = pick(fitting);
    return Optional.of(
        apply(
            chosen.name(),
            chosen.meaning(),
            chosen.parameters().stream().map(part).toArray(Expr[]::new)));
  }

  private Expr quantified(Sign sign, int depth, Map<String, Local> scope) {
    Map<String, Local> bound = locals(Sign.NONE);
    boolean universal = sign == Sign.NONE ? random.nextBoolean() : sign == Sign.NEGATED;
    return quantify(
        universal,
        bound,
        term(Type.BOOL, sign, depth - 1, with(scope, bound.keySet(), List.copyOf(bound.values()))));
  }

  static Expr quantify(boolean universal, Map<String, Local> bound, Expr body) {
    String text = body.text();
    for (String name : bound.keySet()) {
      if (bound.get(name).type() == Type.INT) {
        text = "(%s (<= 0 %s %d) %s)".formatted(universal ? "=>" : "and", name, N - 1, text);
      }
    }
    List<List<Integer>> tuples =
        FiniteModel.tuples(bound.values().stream().map(l -> l.type().all()).toList());
    return new Expr(
        (universal ? "(forall " : "(exists ") + binders(bound) + " " + text + ")",
        s ->
            bit(
                universal
                    != tuples.stream()
                        .anyMatch(v -> body.in(with(s, bound.keySet(), v)) == bit(!universal))));
  }

  /** The cases come in any order, may repeat, and may follow one that catches everything. */
  private Expr match(
      Type type, Function<Type, Expr> part, Function<Map<String, Local>, Expr> inner) {
    record Case(
        String pattern,
        List<Integer> matches,
        List<String> names,
        IntFunction<List<Integer>> fields,
        Expr body) {}
    Expr subject = part.apply(type);
    List<Case> cases = new ArrayList<>();
    Set<Integer> missing = new HashSet<>(type.all());
    while (!missing.isEmpty() || random.nextInt(8) == 0) {
      int value =
          pick(missing.isEmpty() || random.nextInt(6) == 0 ? type.all() : List.copyOf(missing));
      List<String> names = names(2);
      Function<List<Type>, Expr> body =
          types ->
              inner.apply(
                  with(
                      Map.of(),
                      names.subList(0, types.size()),
                      types.stream().map(t -> new Local(t, Sign.NONE)).toList()));
      // In TIP, a wildcard that comes first is the default case.
      int kind = random.nextInt(6);
      Case next =
          kind == 0 && !(tip && cases.isEmpty())
              ? new Case("_", type.all(), List.of(), v -> List.of(), body.apply(List.of()))
              : kind == 1
                  ? new Case(
                      names.get(0),
                      type.all(),
                      names.subList(0, 1),
                      List::of,
                      body.apply(List.of(type)))
                  : type == Type.PAIR
                      ? new Case(
                          "(pair " + String.join(" ", names) + ")",
                          type.all(),
                          names,
                          v -> List.of(v / 3, v % 3),
                          body.apply(List.of(Type.BOOL, Type.ENUM)))
                      : type == Type.OPTION && value > 0
                          ? new Case(
                              "(some " + names.get(0) + ")",
                              List.of(1, 2, 3),
                              names.subList(0, 1),
                              v -> List.of(v - 1),
                              body.apply(List.of(Type.ENUM)))
                          : new Case(
                              type == Type.OPTION ? "none" : type.literals().get(value),
                              List.of(value),
                              List.of(),
                              v -> List.of(),
                              body.apply(List.of()));
      cases.add(next);
      missing.removeAll(next.matches());
    }
    return new Expr(
        "(match "
            + subject.text()
            + " "
            + list(cases.stream().map(c -> "(" + c.pattern() + " " + c.body().text() + ")"))
            + ")",
        s -> {
          int value = subject.in(s);
          Case taken =
              cases.stream().filter(c -> c.matches().contains(value)).findFirst().orElseThrow();
          return taken.body().in(with(s, taken.names(), taken.fields().apply(value)));
        });
  }

  /** A lambda that is applied at once, or handed to {@code twice}, which the test defines. */
  private Expr lambda(
      Type type, Function<Type, Expr> part, Function<Map<String, Local>, Expr> inner) {
    boolean twice = random.nextBoolean();
    Type from = twice ? type : type();
    Map<String, Local> bound = Map.of(pick(NAMES), new Local(from, Sign.NONE));
    Expr body = inner.apply(bound);
    Expr argument = part.apply(from);
    return new Expr(
        "(%s (lambda %s %s) %s)"
            .formatted(twice ? "twice" : "@", binders(bound), body.text(), argument.text()),
        s -> {
          int once = body.in(with(s, bound.keySet(), List.of(argument.in(s))));
          return twice ? body.in(with(s, bound.keySet(), List.of(once))) : once;
        });
  }

  /** One or two variables. The formulas among them may hold predicates of this sign. */
  Map<String, Local> locals(Sign sign) {
    Map<String, Local> locals = new LinkedHashMap<>();
    for (String name : names(1 + random.nextInt(2))) {
      Type type = type();
      locals.put(name, new Local(type, type == Type.BOOL ? sign : Sign.NONE));
    }
    return locals;
  }

  private List<String> names(int count) {
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    return names.subList(0, count);
  }

  private Type type() {
    return random.nextInt(3) == 0
        ? pick(List.of(Type.BOOL, Type.ENUM))
        : pick(List.of(Type.values()));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Expr[] several(Supplier<Expr> one) {
    return Stream.generate(one).limit(random.nextInt(4) == 0 ? 3 : 2).toArray(Expr[]::new);
  }

  static Expr apply(String name, ToIntFunction<List<Integer>> meaning, Expr... arguments) {
    return new Expr(
        list(Stream.concat(Stream.of(name), Stream.of(arguments).map(Expr::text))),
        s -> meaning.applyAsInt(Stream.of(arguments).map(a -> a.in(s)).toList()));
  }

  static int bit(boolean truth) {
    return truth ? 1 : 0;
  }

  private static String binders(Map<String, Local> bound) {
    return list(bound.keySet().stream().map(n -> "(" + n + " " + bound.get(n).type().text + ")"));
  }

  static String list(Stream<String> items) {
    return items.collect(Collectors.joining(" ", "(", ")"));
  }

  static <T> Map<String, T> with(Map<String, T> scope, Collection<String> names, List<T> values) {
    Map<String, T> inner = new LinkedHashMap<>(scope);
    Iterator<T> each = values.iterator();
    names.forEach(name -> inner.put(name, each.next()));
    return inner;
  }
}
