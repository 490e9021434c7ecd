package org.inkhorn.render.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.state.State;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/**
 * Over finite types, a goal and its reading can be tried at all values. They must have the same
 * counterexamples. {@code -Dreadings=N} runs more goals.
 */
class RandomReadingTest {
  private static final String THEORY =
      """
      type T = A | B | C.
      type O = None | Some(T).
      def next(T): T | next(A) = B | next(B) = C | next(C) = A.
      def meet(T, T): T | meet(x, y) = x if x = y | meet(x, y) = next(x).
      def get(O): T | get(Some(x)) = next(x).
      def wrap(T): O | wrap(A) = None | wrap(x) = Some(x).
      def low(T): Bool | low(C) = false | low(x) = true.
      inductive Near(T, T) | Near(x, x) | Near(x, y) :- next(x, y).
      inductive Holds(O, T) | Holds(Some(x), y) :- Near(x, y) | Holds(None, A).
      lemma thrice: next(next(next(x))) = x. sorry
      qed
      """;
  private static final int MOST_VARIABLES = 7;

  private final Map<Atom, Boolean> truths = new HashMap<>();
  private Random random = new Random(0);
  private Map<Symbol, Predicate> functions = Map.of();

  @Test
  void aGoalAndItsReadingHaveTheSameCounterexamples() {
    int refutable = 0;
    int shortened = 0;
    int count = Integer.getInteger("readings", 250);
    try (Engine engine = new Engine(news -> {});
        Solver solver = new Z3Solver()) {
      Session session = new Session(engine);
      State base = session.interpret(State.EMPTY, THEORY, Path.of(""));
      for (int seed = 0; seed < count; seed++) {
        random = new Random(seed * 7919L);
        String text = claim();
        State state = session.interpret(base, "theorem t: " + text + ".", Path.of(""));
        Proof proof = wander(state.current().orElseThrow().attempt().proof(), state, solver);
        Judgment goal = proof.open().get(0).judgment();
        if (goal.variables().size() > MOST_VARIABLES) {
          continue;
        }
        CallTerms calls = new CallTerms(new FunctionFacts(state.lemmas()));
        functions = calls.functions();
        TermReading reading = TermGoal.of(proof, proof.open().get(0), calls).reading();
        Set<Var> shown = new LinkedHashSet<>(reading.conclusion().variables());
        reading.premises().forEach(line -> shown.addAll(Terms.variables(line.terms())));
        assertThat(goal.variables().values()).as(text).containsAll(shown);
        Set<Map<Var, Term>> ofTheGoal = new HashSet<>();
        for (Map<Var, Term> values : assignments(goal.variables().values())) {
          if (breaks(goal, values)) {
            values.keySet().retainAll(shown);
            ofTheGoal.add(values);
          }
        }
        assertThat(assignments(shown).stream().filter(values -> breaks(reading, values)))
            .as("%s after %s reads as %s", text, proof.inferences(), reading)
            .containsExactlyInAnyOrderElementsOf(ofTheGoal);
        refutable += ofTheGoal.isEmpty() ? 0 : 1;
        shortened += shown.size() < goal.variables().size() ? 1 : 0;
      }
    }
    assertThat(refutable).isGreaterThan(count / 10);
    assertThat(shortened).isGreaterThan(count / 3);
  }

  private String claim() {
    List<String> premises = new ArrayList<>();
    for (int i = random.nextInt(3); i > 0; i--) {
      premises.add(item());
    }
    String conclusion =
        random.nextInt(5) > 0
            ? item()
            : pick(
                    "exists w: T. Near(next(w), @)",
                    "exists w: T. get(Some(w)) = @",
                    "exists w: T. get(o, w)")
                .replace("@", term(1));
    return (premises.isEmpty() ? "" : String.join(", ", premises) + " ==> ") + conclusion;
  }

  private String item() {
    return switch (random.nextInt(9)) {
      case 0 -> "Near(" + term(1) + ", " + term(1) + ")";
      case 1 -> "Holds(" + option(1) + ", " + term(1) + ")";
      case 2 -> pick("", "!") + "low(" + term(1) + ")";
      case 3 -> option(1) + pick(" = ", " != ") + "Some(" + term(1) + ")";
      case 4 -> "next(" + term(1) + ", " + term(0) + ")";
      case 5 -> "next(next(next(x))) != " + term(0);
      case 6 -> "(forall x: T. meet(A, y) = x || " + pick("x != B", "x = y") + ")";
      default -> "(" + term(2) + " : T)" + pick(" = ", " = ", " != ") + term(1);
    };
  }

  private String term(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(5)) {
      case 2 -> "next(" + term(depth - 1) + ")";
      case 3 -> "meet(" + term(depth - 1) + ", " + term(0) + ")";
      case 4 -> "get(" + option(depth - 1) + ")";
      default -> pick("x", "x", "y", "y", "A", "C");
    };
  }

  private String option(int depth) {
    return depth == 0 ? "o" : pick("o", "Some(x)", "wrap(" + term(0) + ")");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** A few steps that keep the meaning of the goal, each into a random case. */
  private Proof wander(Proof start, State state, Solver solver) {
    Proof proof = start;
    for (int steps = random.nextInt(4); steps > 0; steps--) {
      Judgment goal = proof.open().get(0).judgment();
      List<Premise> nexts =
          goal.atoms().stream().filter(a -> a.atom().predicate().name().equals("next")).toList();
      List<Var> variables = List.copyOf(goal.variables().values());
      int kind = random.nextInt(4);
      Step step;
      if (kind == 0 && nexts.size() >= 3) {
        int first = random.nextInt(nexts.size() - 2);
        List<String> to = nexts.subList(first, first + 3).stream().map(Premise::name).toList();
        step = new Step.Apply("thrice", to, Map.of());
      } else if (kind <= 1 && !variables.isEmpty()) {
        Var one = pick(variables);
        step =
            new Step.Cases(
                Terms.eq(
                    one,
                    pick(
                        Stream.concat(variables.stream(), values(one.sort()).stream())
                            .filter(other -> other.sort().equals(one.sort()))
                            .toList())));
      } else if (!goal.atoms().isEmpty()) {
        step = new Step.Unfold(pick(goal.atoms()).name());
      } else {
        continue;
      }
      try {
        Proof next = proof.step(step, state.lemmas(), solver);
        proof = next.focus(random.nextInt(next.open().size() - proof.open().size() + 1));
      } catch (Refusal doesNotFit) {
        // The lemma's calls were not chained; another step is tried.
      }
    }
    return proof;
  }

  private boolean breaks(Judgment goal, Map<Var, Term> values) {
    return goal.atoms().stream().allMatch(atom -> holds(atom.atom(), values))
        && goal.formula().stream().allMatch(formula -> isTrue(formula, values))
        && !holds(goal.head(), values);
  }

  /** A call without a result makes its premise false, but a conclusion must not depend on one. */
  private boolean breaks(TermReading reading, Map<Var, Term> values) {
    for (TermReading.Line line : reading.premises()) {
      boolean holds =
          line instanceof TermReading.Related related
              ? holds(related.atom(), values)
              : line instanceof TermReading.Fact fact
                  ? isTrue(fact.formula(), values)
                  : value(line.terms().get(0), values) != null;
      if (!holds) {
        return false;
      }
    }
    return !holds(reading.conclusion(), values);
  }

  private boolean holds(Head head, Map<Var, Term> values) {
    return assignments(head.witnesses()).stream()
        .anyMatch(
            all -> {
              all.putAll(values);
              return isTrue(head.constraint(), all)
                  && head.atoms().stream().allMatch(atom -> holds(atom, all));
            });
  }

  private boolean holds(Atom atom, Map<Var, Term> values) {
    List<Term> arguments = values(atom.arguments(), values);
    if (arguments == null) {
      return false;
    }
    Atom ground = new Atom(atom.predicate(), arguments);
    Boolean known = truths.get(ground);
    if (known == null) {
      known = atom.predicate().clauses().stream().anyMatch(clause -> derives(clause, arguments));
      truths.put(ground, known);
    }
    return known;
  }

  private boolean derives(Clause clause, List<Term> arguments) {
    return assignments(clause.variables()).stream()
        .anyMatch(
            values ->
                arguments.equals(values(clause.head().arguments(), values))
                    && isTrue(clause.constraint(), values)
                    && clause.body().stream().allMatch(premise -> holds(premise, values)));
  }

  private boolean isTrue(Term formula, Map<Var, Term> values) {
    return Terms.TRUE.equals(value(formula, values));
  }

  private @Nullable List<Term> values(List<Term> terms, Map<Var, Term> values) {
    List<Term> all = new ArrayList<>();
    for (Term term : terms) {
      Term value = value(term, values);
      if (value == null) {
        return null;
      }
      all.add(value);
    }
    return all;
  }

  private @Nullable Term value(Term term, Map<Var, Term> values) {
    if (term instanceof Term.Quantified quantified) {
      for (Map<Var, Term> bound : assignments(quantified.variables())) {
        values.forEach(bound::putIfAbsent);
        if (isTrue(quantified.body(), bound) != quantified.universal()) {
          return Terms.truth(!quantified.universal());
        }
      }
      return Terms.truth(quantified.universal());
    }
    if (!(term instanceof App app)) {
      return term instanceof Var variable ? Objects.requireNonNull(values.get(variable)) : term;
    }
    List<Term> arguments = values(app.arguments(), values);
    Predicate function = functions.get(app.symbol());
    if (arguments == null || function == null) {
      return arguments == null ? null : Evaluator.apply(app.symbol(), arguments);
    }
    return values(app.sort()).stream()
        .filter(
            result ->
                holds(
                    new Atom(
                        function, Stream.concat(arguments.stream(), Stream.of(result)).toList()),
                    Map.of()))
        .findFirst()
        .orElse(null);
  }

  private static List<Map<Var, Term>> assignments(Iterable<Var> variables) {
    List<Map<Var, Term>> all = List.of(new HashMap<>());
    for (Var variable : variables) {
      List<Map<Var, Term>> longer = new ArrayList<>();
      for (Term value : values(variable.sort())) {
        for (Map<Var, Term> shorter : all) {
          Map<Var, Term> one = new HashMap<>(shorter);
          one.put(variable, value);
          longer.add(one);
        }
      }
      all = longer;
    }
    return all;
  }

  private static List<Term> values(Sort sort) {
    if (!(sort instanceof Sort.Data data)) {
      return List.of(Terms.FALSE, Terms.TRUE);
    }
    List<Term> all = new ArrayList<>();
    for (Symbol.Constructor constructor : data.constructors()) {
      if (constructor.fieldSorts().isEmpty()) {
        all.add(Terms.app(constructor));
      } else {
        values(constructor.fieldSorts().get(0)).forEach(v -> all.add(Terms.app(constructor, v)));
      }
    }
    return all;
  }
}
