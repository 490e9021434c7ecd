package org.inkhorn.frontend.smtlib;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Generates the text of a TIP program that may go wrong: it has recursion on integers, environment
 * that are not needed, matches that leave out a case, and functions that do not always return.
 */
final class RandomPartialProgram {
  /** A connective has operands, and a comparison has none. */
  record Formula(String head, List<Formula> operands, String text) {}

  /** Each takes two integers, and gives one. */
  static final List<String> FUNCTIONS = List.of("f0", "f1", "f2");

  private static final String PRELUDE =
      Smt2.LIST
          + """
          (define-fun pick ((c Bool) (a Int) (b Int)) Int (ite c a (+ b b)))
          (define-fun left ((a Int) (b Int)) Int a)
          """;

  private final Random random;
  private final boolean partialMatches;
  private final StringBuilder text = new StringBuilder(PRELUDE);
  private final List<String> callable = new ArrayList<>();
  private String recurring = "";

  RandomPartialProgram(long seed) {
    random = new Random(seed);
    partialMatches = random.nextInt(3) == 0;
    List<String> names = List.of("n", "m");
    for (String name : FUNCTIONS) {
      String base = number(1, names);
      recurring = name;
      // The first test lets negative arguments run away, and with the last nothing guards the call.
      String step = number(3, names);
      String body =
          switch (random.nextInt(5)) {
            case 0 -> "(ite (= n 0) %s %s)".formatted(base, step);
            case 1 -> "(pick (<= n 0) %s %s)".formatted(base, step);
            case 2 -> "(let ((r %s)) (ite (<= n 0) %s (- r (* 2 r))))".formatted(step, base);
            case 3 -> "(ite (<= n 0) %s %s)".formatted(base, step);
            default -> step;
          };
      recurring = "";
      callable.add(name);
      text.append("(define-fun-rec %s ((n Int) (m Int)) Int %s)\n".formatted(name, body));
    }
  }

  String text() {
    return text.toString();
  }

  /** A formula without free variables. */
  Formula conjecture() {
    return formula(3, List.of());
  }

  private String number(int depth, List<String> names) {
    if (depth == 0) {
      return names.isEmpty() || random.nextInt(4) == 0
          ? List.of("(- 1)", "0", "1", "2").get(random.nextInt(4))
          : names.get(random.nextInt(names.size()));
    }
    Supplier<String> part = () -> number(depth - 1, names);
    Supplier<String> test = () -> formula(depth - 1, names).text();
    Supplier<String> inner =
        () -> number(depth - 1, Stream.concat(names.stream(), Stream.of("x")).toList());
    return switch (random.nextInt(11)) {
      case 0 -> "(ite %s %s %s)".formatted(test.get(), part.get(), part.get());
      case 1 -> "(pick %s %s %s)".formatted(test.get(), part.get(), part.get());
      case 2 -> "(left %s %s)".formatted(part.get(), part.get());
      case 3 -> "(let ((x %s)) %s)".formatted(part.get(), inner.get());
      case 4 -> "(@ (lambda ((x Int)) %s) %s)".formatted(inner.get(), part.get());
      case 5 ->
          "(match (ite %s nil (cons %s nil)) (((cons x t) %s)%s))"
              .formatted(
                  test.get(),
                  number(0, names),
                  inner.get(),
                  partialMatches && random.nextBoolean() ? "" : " (nil " + part.get() + ")");
      case 6 -> "(+ %s %s)".formatted(part.get(), part.get());
      default -> {
        if (!recurring.isEmpty() && random.nextInt(3) > 0) {
          yield "(%s (- n 1) %s)".formatted(recurring, number(0, names));
        }
        yield callable.isEmpty()
            ? part.get()
            : "(%s %s %s)"
                .formatted(
                    callable.get(random.nextInt(callable.size())), part.get(), number(0, names));
      }
    };
  }

  private Formula formula(int depth, List<String> names) {
    int kind = random.nextInt(depth == 0 ? 2 : 5);
    String head = List.of("=", "<", "and", "or", "=>").get(kind);
    if (kind < 2) {
      return new Formula(
          head, List.of(), "(%s %s %s)".formatted(head, number(depth, names), number(0, names)));
    }
    Formula left = formula(depth - 1, names);
    Formula right = formula(depth - 1, names);
    return new Formula(
        head, List.of(left, right), "(%s %s %s)".formatted(head, left.text(), right.text()));
  }
}
