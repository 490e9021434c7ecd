package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.inkhorn.frontend.FreshNames;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.interpret.HornText;
import org.inkhorn.frontend.smtlib.interpret.ScriptText;
import org.inkhorn.frontend.smtlib.interpret.TextValue;
import org.inkhorn.frontend.smtlib.read.SExprReader;
import org.inkhorn.frontend.smtlib.write.SmtLibWriter;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.source.Source;
import org.junit.jupiter.api.Test;

/** Random assertions derive, as clauses, just the tuples that evaluating their premises gives. */
class RandomHornTest {
  private record Generated<T>(String text, Function<Map<String, Integer>, T> value) {}

  private static final List<String> NAMES = List.of("x", "y", "X");
  private static final int RANGE = 3;

  private final Random random = new Random(7);

  @Test
  void clausesMeanWhatTheAssertionDoes() {
    check(150, 4, () -> formula(4, true));
  }

  /** The equations come to light only once the first has been solved. */
  @Test
  void equationsBehindAGuardAreAllKept() {
    check(
        100,
        20,
        () -> {
          Generated<Boolean> guard = new Generated<>("(= X 1)", s -> s.get("X") == 1);
          Generated<Boolean> equations = binary("and", equation(), equation(), Boolean::logicalAnd);
          return binary(
              "and", guard, binary("=>", guard, equations, (m, n) -> !m || n), Boolean::logicalAnd);
        });
  }

  private Generated<Boolean> equation() {
    return binary("=", number(0), number(1), Integer::equals);
  }

  private void check(int rounds, int trials, Supplier<Generated<Boolean>> premises) {
    Set<TextValue> replays = new HashSet<>();
    try (Solver solver = new Z3Solver()) {
      for (int round = 0; round < rounds; round++) {
        Generated<Boolean> premise = premises.get();
        String text =
            "(declare-fun P (Int) Bool) (declare-fun H (Int Int Int) Bool) (assert (P 1))"
                + "(assert (forall ((x Int) (y Int) (X Int)) (=> "
                + premise.text()
                + " (H x y X))))";
        Problem problem = Smt2.read(text);
        for (Problem read :
            List.of(problem, Smt2.read(SmtLibWriter.horn(problem.theory(), List.of())))) {
          for (int trial = 0; trial < trials; trial++) {
            Map<String, Integer> values = new HashMap<>();
            NAMES.forEach(name -> values.put(name, random.nextInt(RANGE)));
            Atom atom =
                new Atom(
                    Smt2.predicate(read, "H"),
                    NAMES.stream().map(name -> Terms.integer(values.get(name))).toList());
            assertThat(solver.check(List.of(derivable(atom, new FreshNames()))))
                .as("%s at %s", text, values)
                .isEqualTo(premise.value().apply(values) ? Solver.Answer.SAT : Solver.Answer.UNSAT);
            TextValue replayed = replay(text, values);
            assertThat(replayed)
                .as("%s at %s", text, values)
                .isNotEqualTo(TextValue.Bool.of(!premise.value().apply(values)));
            replays.add(replayed);
          }
        }
      }
    }
    assertThat(replays).contains(TextValue.Bool.values());
  }

  /** Whether the interpreter of text derives H at these values from P(1). */
  private static TextValue replay(String text, Map<String, Integer> values) {
    Function<Integer, TextValue> number = n -> TextValue.Fraction.of(BigInteger.valueOf(n));
    return new HornText(new ScriptText(SExprReader.commands(new Source("f.smt2", text))), 100_000)
        .derives(
            List.of(new HornText.GroundAtom("P", List.of(number.apply(1)))),
            new HornText.GroundAtom("H", NAMES.stream().map(values::get).map(number).toList()),
            List.of());
  }

  private static Term derivable(Atom atom, FreshNames names) {
    List<Term> ways = new ArrayList<>();
    for (Clause clause : atom.predicate().clauses()) {
      Map<Var, Term> apart = new HashMap<>();
      clause.variables().forEach(v -> apart.put(v, new Var(names.fresh("u!"), v.sort())));
      ways.add(
          Terms.and(
              Terms.allEqual(atom.arguments(), clause.head().substitute(apart).arguments()),
              Terms.substitute(clause.constraint(), apart),
              Terms.and(
                  clause.body().stream()
                      .map(premise -> derivable(premise.substitute(apart), names))
                      .toList())));
    }
    return Terms.or(ways);
  }

  private Generated<Boolean> formula(int depth, boolean atoms) {
    Generated<Integer> a = number(2);
    Generated<Integer> b = number(1);
    int kind = depth == 0 ? random.nextInt(6) : 4 + random.nextInt(10);
    if (kind < 6) {
      return switch (kind == 5 && !atoms ? 0 : kind) {
        case 0 -> binary("=", a, b, Integer::equals);
        case 1 -> binary("<", a, b, (m, n) -> m < n);
        case 2 -> binary("<=", a, b, (m, n) -> m <= n);
        case 3 -> binary(">", a, b, (m, n) -> m > n);
        case 4 -> binary(">=", a, b, (m, n) -> m >= n);
        default -> new Generated<>("(P " + a.text() + ")", s -> a.value().apply(s) == 1);
      };
    }
    Generated<Boolean> p = formula(depth - 1, atoms && kind < 10);
    Generated<Boolean> q = formula(depth - 1, atoms);
    String name = NAMES.get(random.nextInt(NAMES.size()));
    String inRange = "((" + name + " Int)) (%s (<= 0 " + name + " " + (RANGE - 1) + ") %s))";
    return switch (kind) {
      case 6 -> binary("and", p, q, Boolean::logicalAnd);
      case 7 -> binary("or", p, q, Boolean::logicalOr);
      case 8 ->
          new Generated<>(
              "(let ((" + name + " " + a.text() + ")) " + p.text() + ")",
              s -> p.value().apply(with(s, name, a.value().apply(s))));
      case 9 ->
          new Generated<>(
              "(exists " + inRange.formatted("and", p.text()),
              s -> IntStream.range(0, RANGE).anyMatch(i -> p.value().apply(with(s, name, i))));
      case 10 ->
          new Generated<>(
              "(forall " + inRange.formatted("=>", p.text()),
              s -> IntStream.range(0, RANGE).allMatch(i -> p.value().apply(with(s, name, i))));
      case 11 -> new Generated<>("(not " + p.text() + ")", s -> !p.value().apply(s));
      case 12 -> binary("=>", p, q, (m, n) -> !m || n);
      default -> {
        Generated<Boolean> r = formula(depth - 1, atoms);
        yield new Generated<>(
            "(ite " + p.text() + " " + q.text() + " " + r.text() + ")",
            s -> (p.value().apply(s) ? q : r).value().apply(s));
      }
    };
  }

  private Generated<Integer> number(int depth) {
    String name = NAMES.get(random.nextInt(NAMES.size()));
    int constant = random.nextInt(4) - 1;
    return switch (random.nextInt(depth == 0 ? 3 : 6)) {
      case 0 -> new Generated<>(Integer.toString(constant), s -> constant);
      case 3 -> binary("+", number(depth - 1), number(depth - 1), Integer::sum);
      case 4 -> binary("-", number(depth - 1), number(depth - 1), (m, n) -> m - n);
      case 5 ->
          binary(
              "*",
              new Generated<Integer>(Integer.toString(constant), s -> constant),
              number(depth - 1),
              (m, n) -> m * n);
      default -> new Generated<>(name, s -> s.get(name));
    };
  }

  private static <T, R> Generated<R> binary(
      String op, Generated<T> left, Generated<T> right, BiFunction<T, T, R> meaning) {
    return new Generated<>(
        "(" + op + " " + left.text() + " " + right.text() + ")",
        s -> meaning.apply(left.value().apply(s), right.value().apply(s)));
  }

  private static Map<String, Integer> with(Map<String, Integer> scope, String name, int value) {
    Map<String, Integer> inner = new HashMap<>(scope);
    inner.put(name, value);
    return inner;
  }
}
