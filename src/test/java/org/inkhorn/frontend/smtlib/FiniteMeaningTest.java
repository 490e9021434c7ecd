package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.frontend.smtlib.FiniteTerms.apply;
import static org.inkhorn.frontend.smtlib.FiniteTerms.bit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.FiniteTerms.Expr;
import org.inkhorn.frontend.smtlib.FiniteTerms.Local;
import org.inkhorn.frontend.smtlib.FiniteTerms.Operation;
import org.inkhorn.frontend.smtlib.FiniteTerms.Sign;
import org.inkhorn.frontend.smtlib.interpret.TextValue;
import org.inkhorn.frontend.smtlib.write.SmtLibWriter;
import org.inkhorn.logic.Claim;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.print.ScriptWriter;
import org.inkhorn.syntax.scope.Scope;
import org.junit.jupiter.api.Test;

/** Random files over small sorts mean what their text does, also when written out and read back. */
class FiniteMeaningTest {
  /** For a longer run: {@code -Dinkhorn.files=5000 -Dinkhorn.seed=2}. */
  static final int FILES = Integer.getInteger("inkhorn.files", 150);

  private static final String TWICE =
      "(define-fun twice (par (t) (((f (=> t t)) (x t)) t)) (@ f (@ f x)))\n";

  static long[] seeds() {
    return new Random(Long.getLong("inkhorn.seed", 1)).longs(FILES).toArray();
  }

  /** Whatever the predicates are, the assertion holds just if its clauses and goals do. */
  @Test
  void hornFiles() {
    Set<Boolean> outcomes = new HashSet<>();
    for (long seed : seeds()) {
      Random random = new Random(seed);
      FiniteTerms terms = new FiniteTerms(random, false);
      Map<String, Predicate<List<Integer>>> tables = new HashMap<>();
      StringBuilder text = new StringBuilder("(set-logic HORN)\n" + FiniteTerms.DATATYPES);
      for (FiniteTerms.Type type : FiniteTerms.Type.values()) {
        String name = "P" + tables.size();
        int members = random.nextInt();
        tables.put(name, v -> (members >> v.get(0) & 1) == 1);
        terms.declared.add(
            new Operation(
                name,
                List.of(type),
                new Local(FiniteTerms.Type.BOOL, Sign.PLAIN),
                v -> bit(tables.get(name).test(v))));
        text.append("(declare-fun " + name + " (" + type.text + ") Bool)\n");
      }
      text.append(terms.define("f", Sign.NONE, 2)).append(terms.define("g", Sign.PLAIN, 2));
      Map<String, Local> bound = terms.locals(Sign.NONE);
      List<FiniteTerms.Type> types = bound.values().stream().map(Local::type).toList();
      Expr head =
          apply(
              "H",
              v -> bit(tables.get("H").test(v)),
              bound.keySet().stream().map(n -> new Expr(n, s -> s.get(n))).toArray(Expr[]::new));
      Expr premise = terms.term(FiniteTerms.Type.BOOL, Sign.PLAIN, 4, bound);
      Expr denial = terms.term(FiniteTerms.Type.BOOL, Sign.NEGATED, 3, bound);
      Expr clause = apply("=>", v -> v.get(0) == 0 ? 1 : v.get(1), premise, head);
      Expr body =
          switch (random.nextInt(5)) {
            case 0 -> apply("or", v -> v.get(0) | v.get(1), head, denial);
            case 1 ->
                apply(
                    "ite",
                    v -> v.get(2 - v.get(0)),
                    terms.term(FiniteTerms.Type.BOOL, Sign.NONE, 2, bound),
                    clause,
                    denial);
            case 2 ->
                apply(
                    "=",
                    v -> bit(v.get(0).equals(v.get(1))),
                    terms.term(FiniteTerms.Type.BOOL, Sign.NONE, 3, bound),
                    head);
            default -> clause;
          };
      Expr assertion = FiniteTerms.quantify(true, bound, body);
      text.append(
          "(declare-fun H "
              + FiniteTerms.list(types.stream().map(t -> t.text))
              + " Bool)\n(assert "
              + assertion.text()
              + ")");
      List<Problem> readings = readings(Smt2.read(text.toString()));
      List<List<Integer>> tuples =
          FiniteModel.tuples(types.stream().map(FiniteTerms.Type::all).toList());
      tables.put("H", v -> false);
      List<List<Integer>> least =
          tuples.stream()
              .filter(v -> body.in(FiniteTerms.with(Map.of(), bound.keySet(), v)) == 0)
              .toList();
      // At the least model and one tuple away from it, a slip changes the answer.
      for (List<Integer> flipped :
          Stream.concat(Stream.of(List.<Integer>of()), tuples.stream()).toList()) {
        tables.put("H", v -> least.contains(v) != v.equals(flipped));
        boolean holds = assertion.in(Map.of()) == 1;
        outcomes.add(holds);
        for (Problem reading : readings) {
          assertThat(new FiniteModel(tables).satisfies(reading))
              .as("reading %d, H flipped at %s:%n%s", readings.indexOf(reading), flipped, text)
              .isEqualTo(holds);
        }
      }
    }
    assertThat(outcomes).hasSize(2);
  }

  /** Each function has just its own value, and the goal is as true as the conjecture. */
  @Test
  void tipFiles() {
    int read = 0;
    int decided = 0;
    for (long seed : seeds()) {
      Random random = new Random(seed);
      FiniteTerms terms = new FiniteTerms(random, true);
      String text = FiniteTerms.DATATYPES + TWICE + terms.define("f", Sign.NONE, 3);
      terms.quantifiers = -1;
      text += terms.define("g", Sign.NONE, 3);
      terms.quantifiers = random.nextInt(6);
      Supplier<Expr> formula =
          () -> {
            Map<String, Local> bound = terms.locals(Sign.NONE);
            return FiniteTerms.quantify(
                random.nextBoolean(),
                bound,
                terms.term(FiniteTerms.Type.BOOL, Sign.NONE, 2 + random.nextInt(2), bound));
          };
      Expr goal =
          switch (random.nextInt(4)) {
            case 0 -> apply("not", v -> 1 - v.get(0), formula.get());
            case 1 -> apply("=>", v -> bit(v.get(0) <= v.get(1)), formula.get(), formula.get());
            case 2 -> apply("=", v -> bit(v.get(0).equals(v.get(1))), formula.get(), formula.get());
            default -> formula.get();
          };
      text += "(prove " + goal.text() + ")";
      TextValue interpreted = Smt2.interpret(text, goal.text());
      assertThat(interpreted).as(text).isNotEqualTo(TextValue.Bool.of(goal.in(Map.of()) == 0));
      decided += interpreted instanceof TextValue.Bool ? 1 : 0;
      Problem problem;
      try {
        problem = Smt2.read(text);
      } catch (InputError refused) {
        assertThat(refused).as(text).hasMessageContaining("a call under");
        continue;
      }
      read++;
      List<Problem> readings = readings(problem);
      for (Problem reading : readings) {
        String where = "reading " + readings.indexOf(reading) + " of\n" + text;
        FiniteModel model = new FiniteModel(Map.of());
        assertThat(model.satisfies(reading)).as(where).isEqualTo(goal.in(Map.of()) == 1);
        terms.declared.forEach(function -> checkValues(function, reading, model, where));
      }
    }
    assertThat(decided).isGreaterThan(FILES / 2);
    assertThat(read).isGreaterThan(FILES / 2);
  }

  private static void checkValues(
      Operation function, Problem reading, FiniteModel model, String where) {
    // A small function is inlined, and has no predicate.
    for (var predicate : reading.theory().predicates()) {
      if (predicate.name().equals(function.name())) {
        for (List<Integer> inputs :
            FiniteModel.tuples(
                function.parameters().stream().map(FiniteTerms.Type::all).toList())) {
          assertThat(
                  function.result().type().all().stream()
                      .filter(
                          r ->
                              model.derives(
                                  predicate,
                                  Stream.concat(inputs.stream(), Stream.of(r)).toList())))
              .as("%s%s in %s", function.name(), inputs, where)
              .containsExactly(function.meaning().applyAsInt(inputs));
        }
      }
    }
  }

  /** The problem, then read back from {@code .ih}, and from {@code HORN} if that can say it. */
  static List<Problem> readings(Problem problem) {
    List<Claim> goals = Smt2.goals(problem);
    ScriptWriter script = new ScriptWriter().declare(problem.theory());
    goals.forEach(script::add);
    List<Problem> all = new ArrayList<>(List.of(problem, script(script.write())));
    if (goals.stream().allMatch(goal -> goal.head().atoms().isEmpty())) {
      all.add(Smt2.read(SmtLibWriter.horn(problem.theory(), goals)));
    }
    return all;
  }

  static Problem script(String text) {
    Scope scope = Scope.EMPTY;
    List<Problem.Goal> goals = new ArrayList<>();
    for (CommandSplitter commands = new CommandSplitter(new Source("f.ih", text));
        commands.hasNext(); ) {
      Command command = commands.next();
      Declaration declaration = Declaration.read(command, scope);
      if (declaration instanceof Declaration.Definition definition) {
        scope = definition.scope();
      } else if (declaration instanceof Declaration.Statement statement) {
        statement.claims().forEach(claim -> goals.add(new Problem.Goal(claim, command.place())));
      }
    }
    return new Problem(scope.theory(), List.of(), goals, List.of());
  }
}
