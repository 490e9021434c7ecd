package org.inkhorn.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.logic.Samples.LIST;
import static org.inkhorn.logic.Samples.n;
import static org.inkhorn.logic.Terms.eq;
import static org.inkhorn.logic.Terms.not;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The kernel trusts this package's arithmetic, so it is compared with Z3's. */
class AgreementWithZ3Test {
  /** For a longer run: {@code -Dinkhorn.rounds=20000 -Dinkhorn.seed=2}. */
  private static final int ROUNDS = Integer.getInteger("inkhorn.rounds", 800);

  private final RandomTerms random = new RandomTerms(Long.getLong("inkhorn.seed", 1));
  private final Solver z3 = new Z3Solver(new Z3Solver.Effort(50_000, 0, Duration.ofSeconds(30)));
  private int confirmed;

  @AfterEach
  void close() {
    z3.close();
  }

  private void noCounterexample(Term... formulas) {
    Solver.Answer answer = z3.check(List.of(formulas));
    assertThat(answer).as(() -> List.of(formulas).toString()).isNotEqualTo(Solver.Answer.SAT);
    confirmed += answer == Solver.Answer.UNSAT ? 1 : 0;
  }

  @Test
  void aDefiniteValueIsTheValueInEveryInterpretation() {
    for (int i = 0; i < ROUNDS; i++) {
      Term term = random.term(random.pick(RandomTerms.SORTS), 3, true);
      Term value = Evaluator.evaluate(term, Map.of());
      if (value != null) {
        noCounterexample(not(eq(term, value)));
      }
    }
    assertThat(confirmed).isGreaterThan(ROUNDS / 2);
  }

  /** Z3 may rule out no value that some meaning of division by zero gives a term. */
  @Test
  void divisionByZeroMayGiveAnyValue() {
    List<Term> leaves = List.of(new Var("x", Sort.INT), new Var("y", Sort.INT), n(0), n(1), n(-2));
    for (int i = 0; i < ROUNDS / 8; i++) {
      Term term = arithmetic(leaves, 3);
      Map<Term, Term> chosen = new HashMap<>(Map.of(leaves.get(1), n(0)));
      Term value = choosing(term, chosen);
      List<Term> facts = new ArrayList<>(List.of(eq(term, value)));
      leaves.stream()
          .filter(Var.class::isInstance)
          .forEach(v -> facts.add(eq(v, choosing(v, chosen))));
      Solver.Answer answer = z3.check(facts);
      assertThat(answer).as("%s, where %s", facts, chosen).isNotEqualTo(Solver.Answer.UNSAT);
      confirmed += answer == Solver.Answer.SAT ? 1 : 0;
    }
    assertThat(confirmed).isGreaterThan(ROUNDS / 16);
  }

  private Term arithmetic(List<Term> leaves, int depth) {
    return depth == 0
        ? random.pick(leaves)
        : Terms.app(
            random.pick(List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.MOD, Op.MOD)),
            arithmetic(leaves, depth - 1),
            arithmetic(leaves, random.pick(List.of(0, 0, depth - 1))));
  }

  /** The term's value, with a random one for each variable and each division by zero. */
  private Term choosing(Term term, Map<Term, Term> chosen) {
    Term root = term instanceof App app ? app.map(part -> choosing(part, chosen)) : term;
    Term value = Evaluator.evaluate(root, Map.of());
    return value != null ? value : chosen.computeIfAbsent(root, open -> random.value(Sort.INT));
  }

  @Test
  void arraysAreEqualWhenZ3SaysSo() {
    List<Sort> arrays = RandomTerms.SORTS.stream().filter(Sort.Array.class::isInstance).toList();
    for (int i = 0; i < ROUNDS; i++) {
      Sort sort = random.pick(arrays);
      Term same = eq(random.value(sort), random.value(sort));
      Term value = Evaluator.evaluate(same, Map.of());
      if (value != null) {
        noCounterexample(not(eq(same, value)));
      }
    }
    assertThat(confirmed).isGreaterThan(ROUNDS / 2);
  }

  @Test
  void simplifyingKeepsTheValue() {
    for (int i = 0; i < ROUNDS; i++) {
      Term term =
          random.term(
              random.pick(List.of(Sort.BOOL, Sort.BOOL, Sort.INT, Sort.REAL, LIST)), 3, false);
      noCounterexample(not(eq(term, Simplifier.simplify(term))));
    }
    assertThat(confirmed).isGreaterThan(ROUNDS / 2);
  }

  /** Unfold relies on this. The targets use the very names that the patterns use. */
  @Test
  void matchingBindsOnlyWhatIsForced() {
    for (int i = 0; i < ROUNDS; i++) {
      List<Sort> sorts = List.of(random.pick(List.of(Sort.INT, Sort.REAL, LIST)), Sort.INT);
      List<Term> patterns =
          sorts.stream().map(sort -> random.term(sort, random.pick(List.of(1, 2)), false)).toList();
      List<Term> targets = sorts.stream().map(sort -> random.term(sort, 1, false)).toList();
      Map<Var, Term> apart = new HashMap<>();
      Terms.variables(patterns).forEach(v -> apart.put(v, new Var(v.name() + "'", v.sort())));
      Term match = Terms.allEqual(Terms.substitute(patterns, apart), targets);
      new Matcher(Map.of())
          .match(patterns, targets)
          .bindings()
          .forEach(
              (variable, value) -> noCounterexample(match, not(eq(apart.get(variable), value))));
    }
    assertThat(confirmed).isGreaterThan(ROUNDS / 10);
  }

  @Test
  void everyBitVectorOperationAgreesOnEveryThreeBitValue() {
    List<Term> values =
        IntStream.range(0, 8).<Term>mapToObj(i -> new Term.Bits(BigInteger.valueOf(i), 3)).toList();
    List<List<Term>> tuples = new ArrayList<>();
    for (Term x : values) {
      tuples.add(List.of(x));
      values.forEach(y -> tuples.add(List.of(x, y)));
    }
    IntStream.rangeClosed(-9, 9).forEach(i -> tuples.add(List.of(n(i))));
    List<Symbol> symbols = new ArrayList<>(List.of(Op.values()));
    for (Symbol.Indexed.Kind kind : Symbol.Indexed.Kind.values()) {
      IntStream.of(1, 2, 4)
          .forEach(
              i ->
                  symbols.addAll(
                      List.of(new Symbol.Indexed(kind, i, 0), new Symbol.Indexed(kind, i, 1))));
    }
    for (Symbol symbol : symbols) {
      List<Term> table =
          tuples.stream()
              .filter(tuple -> symbol.result(tuple.stream().map(Term::sort).toList()) != null)
              .map(tuple -> eq(new App(symbol, tuple), Evaluator.apply(symbol, tuple)))
              .toList();
      assertThat(z3.check(List.of(not(Terms.and(table)))))
          .as(symbol.toString())
          .isEqualTo(Solver.Answer.UNSAT);
    }
  }
}
