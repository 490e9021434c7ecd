package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.frontend.smtlib.FiniteTerms.apply;
import static org.inkhorn.frontend.smtlib.FiniteTerms.bit;
import static org.inkhorn.frontend.smtlib.FiniteTerms.with;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.FiniteTerms.Expr;
import org.junit.jupiter.api.Test;

/** Random {@code .ih} claims that call partial functions mean what docs/language.md says. */
class RandomCallsTest {
  /** The value of a call that does not return. */
  private static final int NONE = -1;

  private static final List<Integer> RANGE = List.of(0, 1, 2);

  /** With the names that it depends on. */
  private record Written(Expr expr, Set<String> names) {}

  private final Map<String, List<Integer>> tables = new TreeMap<>();
  private final List<Written> calls = new ArrayList<>();
  private final List<String> universals = new ArrayList<>();
  private Random random;

  @Test
  void aClaimHoldsWheneverItsCallsReturn() {
    Set<Boolean> outcomes = new HashSet<>();
    for (long seed : FiniteMeaningTest.seeds()) {
      random = new Random(seed);
      calls.clear();
      universals.clear();
      universals.addAll(List.of("x", "r1"));
      String text = function("F", false) + function("G", false) + function("B", true);
      Expr premise = formula(2, List.of("x", "r1"), Set.of()).expr();
      boolean exists = random.nextBoolean();
      Expr conclusion =
          formula(2, exists ? List.of("x", "r1", "r2") : List.of("x", "r1"), Set.of()).expr();
      text +=
          "lemma l: 0 <= x < 3, 0 <= r1 < 3, %s ==> %s%s."
              .formatted(
                  premise.text(), exists ? "exists r2. 0 <= r2 < 3, " : "", conclusion.text());
      boolean holds =
          FiniteModel.tuples(Collections.nCopies(universals.size(), RANGE)).stream()
              .map(values -> with(Map.of(), universals, values))
              .filter(s -> allReturn(false, s) && premise.in(s) == 1)
              .allMatch(
                  s ->
                      RANGE.stream()
                          .map(w -> with(s, List.of("r2"), List.of(w)))
                          .anyMatch(t -> allReturn(true, t) && conclusion.in(t) == 1));
      outcomes.add(holds);
      for (Problem reading : FiniteMeaningTest.readings(FiniteMeaningTest.script(text))) {
        assertThat(new FiniteModel(Map.of()).satisfies(reading)).as(text).isEqualTo(holds);
      }
    }
    assertThat(outcomes).hasSize(2);
  }

  private boolean allReturn(boolean onWitness, Map<String, Integer> values) {
    return calls.stream()
        .filter(call -> call.names().contains("r2") == onWitness)
        .allMatch(call -> call.expr().in(values) != NONE);
  }

  private String function(String name, boolean truths) {
    List<Integer> table =
        RANGE.stream()
            .map(i -> random.nextInt(4) == 0 ? NONE : random.nextInt(truths ? 2 : 3))
            .toList();
    tables.put(name, table);
    return RANGE.stream()
        .filter(i -> table.get(i) != NONE)
        .map(
            i ->
                " | %s(%d, %s)"
                    .formatted(name, i, truths ? String.valueOf(table.get(i) == 1) : table.get(i)))
        .collect(
            Collectors.joining(
                "", "inductive " + name + (truths ? "(Int, Bool)" : "(Int, Int)"), ".\n"));
  }

  /** No call may depend on the {@code quantified} names. */
  private Written formula(int depth, List<String> scope, Set<String> quantified) {
    Supplier<Written> part = () -> formula(depth - 1, scope, quantified);
    Supplier<Written> number = () -> number(depth, scope, quantified);
    return switch (random.nextInt(depth <= 0 ? 3 : 9)) {
      case 0 -> call("B", depth, scope, quantified);
      case 1 -> join("(%s = %s)", v -> bit(v.get(0).equals(v.get(1))), number.get(), number.get());
      case 2 ->
          join(
              "(%s <= %s < %s)",
              v -> bit(v.get(0) <= v.get(1) && v.get(1) < v.get(2)),
              number.get(),
              number.get(),
              number.get());
      case 3 -> join("(!%s)", v -> 1 - v.get(0), part.get());
      case 4 ->
          join(
              "(%s => %s => %s)",
              v -> bit(!v.equals(List.of(1, 1, 0))), part.get(), part.get(), part.get());
      case 5 ->
          join(
              "(%s || %s && %s)",
              v -> v.get(0) | (v.get(1) & v.get(2)), part.get(), part.get(), part.get());
      case 6 -> join("(%s <=> %s)", v -> 1 ^ v.get(0) ^ v.get(1), part.get(), part.get());
      case 7 ->
          join(
              "(if %s then %s else %s)",
              v -> v.get(v.get(0) == 1 ? 1 : 2), part.get(), part.get(), part.get());
      default -> {
        String name = List.of("x", "r3").get(random.nextInt(2));
        boolean universal = random.nextBoolean();
        Written body =
            formula(
                depth - 1,
                Stream.concat(scope.stream(), Stream.of(name)).toList(),
                Stream.concat(quantified.stream(), Stream.of(name)).collect(Collectors.toSet()));
        yield new Written(
            new Expr(
                (universal ? "(forall %s. 0 <= %s < 3 => %s)" : "(exists %s. 0 <= %s < 3 && %s)")
                    .formatted(name, name, body.expr().text()),
                s ->
                    bit(
                        universal
                            != RANGE.stream()
                                .anyMatch(
                                    i ->
                                        body.expr().in(with(s, List.of(name), List.of(i)))
                                            == bit(!universal)))),
            body.names());
      }
    };
  }

  private Written number(int depth, List<String> scope, Set<String> quantified) {
    int kind = random.nextInt(depth <= 0 ? 3 : 6);
    if (kind > 2) {
      return call(kind == 3 ? "F" : "G", depth, scope, quantified);
    }
    if (kind == 0 || scope.isEmpty()) {
      int value = random.nextInt(3);
      return new Written(new Expr("" + value, s -> value), Set.of());
    }
    String name = scope.get(random.nextInt(scope.size()));
    return new Written(new Expr(name, s -> s.get(name)), Set.of(name));
  }

  private Written call(String function, int depth, List<String> scope, Set<String> quantified) {
    Written argument;
    if (universals.size() < 4 && random.nextInt(6) == 0) {
      String name = "_" + universals.size();
      universals.add(name);
      argument = new Written(new Expr("_", s -> s.get(name)), Set.of());
    } else {
      argument =
          number(
              depth - 1,
              scope.stream().filter(name -> !quantified.contains(name)).toList(),
              Set.of());
    }
    List<Integer> table = tables.get(function);
    Written call =
        join(function + "(%s)", v -> v.get(0) == NONE ? NONE : table.get(v.get(0)), argument);
    calls.add(call);
    return call;
  }

  private static Written join(String form, ToIntFunction<List<Integer>> meaning, Written... parts) {
    Expr[] operands = Stream.of(parts).map(Written::expr).toArray(Expr[]::new);
    return new Written(
        new Expr(
            form.formatted(Stream.of(operands).map(Expr::text).toArray()),
            apply("", meaning, operands).value()),
        Stream.of(parts).flatMap(part -> part.names().stream()).collect(Collectors.toSet()));
  }
}
