package org.inkhorn.frontend.smtlib;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Generates a terminating TIP program, and evaluates it directly. */
final class RandomProgram {
  enum Type {
    INT("Int"),
    BOOL("Bool"),
    LIST("(list Int)");

    final String text;

    Type(String text) {
      this.text = text;
    }
  }

  /** A value is a {@code BigInteger}, a {@code Boolean} or a list of integers. */
  record Expr(String text, Function<Map<String, Object>, Object> value) {
    Object in(Map<String, Object> scope) {
      return value.apply(scope);
    }
  }

  /** Takes a list {@code xs} and an integer {@code n}. */
  static final class Defined {
    final String name;
    final Type result;
    Expr body;

    Defined(String name, Type result) {
      this.name = name;
      this.result = result;
    }

    Object apply(Object xs, Object n) {
      return body.in(Map.of("xs", xs, "n", n));
    }
  }

  private static final String PRELUDE =
      Smt2.PAR_LIST
          + """
      (define-fun-rec map (par (a b) (((f (=> a b)) (xs (list a))) (list b)))
        (match xs ((nil (_ nil b)) ((cons y ys) (cons (@ f y) (map f ys))))))
      (define-fun first (par (a) (((x a) (y a)) a)) x)
      (define-fun adder ((k Int)) (=> Int Int) (lambda ((x Int)) (+ x k)))
      """;

  final List<Defined> functions = new ArrayList<>();
  private final Random random;
  private final boolean escaping;
  private final StringBuilder text = new StringBuilder(PRELUDE);
  private Defined recurring;

  RandomProgram(long seed) {
    random = new Random(seed);
    escaping = seed % 3 == 0;
    for (int i = 0; i < 3; i++) {
      Defined function = new Defined("f" + i, Type.values()[random.nextInt(3)]);
      Map<String, Type> scope = new TreeMap<>(Map.of("xs", Type.LIST, "n", Type.INT));
      Expr empty = expression(function.result, 2, scope);
      recurring = function;
      function.body =
          match(
              new Expr("xs", s -> s.get("xs")),
              empty,
              "h",
              "rest",
              expression(function.result, 3, with(with(scope, "h", Type.INT), "rest", Type.LIST)));
      recurring = null;
      functions.add(function);
      text.append(
          "(define-fun-rec %s ((xs (list Int)) (n Int)) %s %s)\n"
              .formatted(function.name, function.result.text, function.body.text()));
    }
  }

  String text() {
    return text.toString();
  }

  Expr expression(Type type, int depth, Map<String, Type> scope) {
    if (depth == 0) {
      return leaf(type, scope);
    }
    Function<Type, Expr> part = wanted -> expression(wanted, depth - 1, scope);
    String name = List.of("x", "n", "xs").get(random.nextInt(3));
    return switch (random.nextInt(9)) {
      case 0 ->
          apply(
              "ite",
              v -> v.get((Boolean) v.get(0) ? 1 : 2),
              part.apply(Type.BOOL),
              part.apply(type),
              part.apply(type));
      case 1 -> {
        Type bound = Type.values()[random.nextInt(3)];
        Expr value = part.apply(bound);
        Expr body = expression(type, depth - 1, with(scope, name, bound));
        yield new Expr(
            "(let ((" + name + " " + value.text() + ")) " + body.text() + ")",
            s -> body.in(with(s, name, value.in(s))));
      }
      case 2 ->
          match(
              part.apply(Type.LIST),
              part.apply(type),
              name,
              "t",
              expression(type, depth - 1, with(with(scope, name, Type.INT), "t", Type.LIST)));
      case 3 -> {
        Expr subject = part.apply(Type.LIST);
        Expr empty = part.apply(type);
        Expr other = expression(type, depth - 1, with(scope, name, Type.LIST));
        yield new Expr(
            "(match "
                + subject.text()
                + " ((nil "
                + empty.text()
                + ") ("
                + name
                + " "
                + other.text()
                + ")))",
            s ->
                list(subject.in(s)).isEmpty()
                    ? empty.in(s)
                    : other.in(with(s, name, subject.in(s))));
      }
      case 4, 5 -> {
        Defined callee =
            recurring != null && recurring.result == type && random.nextBoolean()
                ? recurring
                : functions.stream().filter(f -> f.result == type).findFirst().orElse(null);
        yield callee == null
            ? apply("first", v -> v.get(0), part.apply(type), part.apply(type))
            : apply(
                callee.name,
                v -> callee.apply(v.get(0), v.get(1)),
                callee.equals(recurring)
                    ? new Expr("rest", s -> s.get("rest"))
                    : part.apply(Type.LIST),
                part.apply(Type.INT));
      }
      default -> operation(type, part, () -> function(depth - 1, scope));
    };
  }

  private Expr operation(Type type, Function<Type, Expr> part, Supplier<Expr> function) {
    int kind = random.nextInt(6);
    if (type == Type.INT) {
      return kind < 2
          ? apply("@", v -> call(v.get(0), v.get(1)), function.get(), part.apply(type))
          : apply(
              "-",
              v -> ((BigInteger) v.get(0)).subtract((BigInteger) v.get(1)),
              part.apply(type),
              part.apply(type));
    }
    if (type == Type.LIST) {
      return kind < 2
          ? apply(
              "map",
              v -> list(v.get(1)).stream().map(x -> call(v.get(0), x)).toList(),
              function.get(),
              part.apply(type))
          : apply(
              "cons",
              v -> Stream.concat(Stream.of(v.get(0)), list(v.get(1)).stream()).toList(),
              part.apply(Type.INT),
              part.apply(type));
    }
    Type compared = Type.values()[random.nextInt(3)];
    return switch (kind) {
      case 0 ->
          apply(
              "and", v -> !v.contains(false), part.apply(type), part.apply(type), part.apply(type));
      case 1 -> apply("or", v -> v.contains(true), part.apply(type), part.apply(type));
      case 2 ->
          apply("=>", v -> !v.equals(List.of(true, false)), part.apply(type), part.apply(type));
      case 3 -> apply("not", v -> v.contains(false), part.apply(type));
      case 4 ->
          apply(
              "<",
              v -> ((BigInteger) v.get(0)).compareTo((BigInteger) v.get(1)) < 0,
              part.apply(Type.INT),
              part.apply(Type.INT));
      default ->
          apply("=", v -> v.get(0).equals(v.get(1)), part.apply(compared), part.apply(compared));
    };
  }

  private interface Closure {
    Object at(Object argument);
  }

  private static Object call(Object closure, Object argument) {
    return ((Closure) closure).at(argument);
  }

  private Expr function(int depth, Map<String, Type> scope) {
    int kind = random.nextInt(3);
    if (kind == 0 && escaping && depth > 0) {
      return apply(
          "ite",
          v -> v.get((Boolean) v.get(0) ? 1 : 2),
          expression(Type.BOOL, depth, scope),
          function(depth - 1, scope),
          function(depth - 1, scope));
    }
    if (kind == 1) {
      return apply(
          "adder",
          v -> (Closure) x -> ((BigInteger) x).add((BigInteger) v.get(0)),
          expression(Type.INT, depth, scope));
    }
    Expr body = expression(Type.INT, depth, with(scope, "x", Type.INT));
    return new Expr(
        "(lambda ((x Int)) " + body.text() + ")", s -> (Closure) x -> body.in(with(s, "x", x)));
  }

  private Expr leaf(Type type, Map<String, Type> scope) {
    List<String> names = scope.keySet().stream().filter(name -> scope.get(name) == type).toList();
    if (!names.isEmpty() && random.nextInt(4) > 0) {
      String name = names.get(random.nextInt(names.size()));
      return new Expr(name, s -> s.get(name));
    }
    Object value =
        switch (type) {
          case INT -> BigInteger.valueOf(random.nextInt(3));
          case BOOL -> random.nextBoolean();
          case LIST -> List.of();
        };
    return new Expr(type == Type.LIST ? "(_ nil Int)" : value.toString(), s -> value);
  }

  private static Expr match(Expr subject, Expr empty, String head, String tail, Expr other) {
    return new Expr(
        "(match %s (((cons %s %s) %s) (_ %s)))"
            .formatted(subject.text(), head, tail, other.text(), empty.text()),
        s -> {
          List<?> list = list(subject.in(s));
          return list.isEmpty()
              ? empty.in(s)
              : other.in(with(with(s, head, list.get(0)), tail, list.subList(1, list.size())));
        });
  }

  private static Expr apply(
      String name, Function<List<Object>, Object> meaning, Expr... arguments) {
    return new Expr(
        Stream.of(arguments)
            .map(Expr::text)
            .collect(Collectors.joining(" ", "(" + name + " ", ")")),
        s -> meaning.apply(Stream.of(arguments).map(a -> a.in(s)).toList()));
  }

  private static List<?> list(Object value) {
    return (List<?>) value;
  }

  private static <T> Map<String, T> with(Map<String, T> scope, String name, T value) {
    Map<String, T> inner = new TreeMap<>(scope);
    inner.put(name, value);
    return inner;
  }
}
