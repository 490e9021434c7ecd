package org.inkhorn.search.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.Problems;
import org.inkhorn.search.testing.resolution.Decision;
import org.junit.jupiter.api.Test;

/** Holds the tester against the least model of random, mutually recursive, finite relations. */
class RandomDatalogTest {
  private static final int PROGRAMS = Integer.getInteger("inkhorn.programs", 25);

  private final Claim seed = Problems.claimIn("type Hue = Red | Green | Blue | Grey.", "x = Red");
  private final Sort.Data hue = (Sort.Data) seed.variables().iterator().next().sort();
  private final List<Term> values = hue.constructors().stream().<Term>map(Terms::app).toList();
  private final List<Var> variables = Stream.of("x", "y", "z").map(n -> new Var(n, hue)).toList();
  private final Random random = new Random(1);

  @Test
  void agreesWithTheLeastModel() {
    Set<Decision> seen = new HashSet<>();
    Problems.onJob(
        seed,
        job -> {
          for (int i = 0; i < PROGRAMS; i++) {
            List<Predicate> predicates = program();
            Set<Atom> model = leastModel(predicates);
            ConjectureTester tester = new ConjectureTester(job);
            for (int query = 0; query < 20; query++) {
              Atom atom = atom(pick(predicates), 1);
              Head head =
                  new Head(
                      List.copyOf(Terms.variables(atom.arguments())), List.of(atom), Terms.TRUE);
              boolean holds = assignments().anyMatch(at -> model.contains(atom.substitute(at)));
              Decision decision = tester.decide(head, Map.of());
              assertThat(decision).isNotEqualTo(holds ? Decision.FAILS : Decision.HOLDS);
              assertThat(decision).as("program %d", i).isNotEqualTo(Decision.UNDECIDED);
              seen.add(decision);
            }
            checkCounterexample(tester, predicates, model);
          }
          return seen;
        });
    assertThat(seen).containsExactlyInAnyOrder(Decision.HOLDS, Decision.FAILS);
  }

  private void checkCounterexample(
      ConjectureTester tester, List<Predicate> predicates, Set<Atom> model) {
    Atom premise = atom(pick(predicates), 9);
    Atom conclusion = atom(pick(predicates), 9);
    Claim claim = new Claim("goal", List.of(premise), Terms.TRUE, Head.of(conclusion));
    if (tester.test(claim) instanceof TestVerdict.Falsified found) {
      Map<Var, Term> at = new HashMap<>();
      claim.variables().forEach(variable -> at.put(variable, found.values().get(variable.name())));
      assertThat(model).contains(premise.substitute(at)).doesNotContain(conclusion.substitute(at));
    }
  }

  private List<Predicate> program() {
    List<Predicate> predicates =
        Stream.of("P", "Q", "R").map(name -> new Predicate(name, List.of(hue, hue))).toList();
    for (Predicate predicate : predicates) {
      List<Clause> clauses = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        int premises = random.nextInt(3);
        clauses.add(
            new Clause(
                "c" + i,
                atom(predicate, premises == 0 ? 0 : 9),
                Stream.generate(() -> atom(pick(predicates), 9)).limit(premises).toList(),
                random.nextInt(4) == 0 ? Terms.not(Terms.eq(term(9), term(3))) : Terms.TRUE));
      }
      predicate.define(clauses);
    }
    return predicates;
  }

  private Set<Atom> leastModel(List<Predicate> predicates) {
    Set<Atom> model = new HashSet<>();
    List<Clause> clauses = predicates.stream().flatMap(each -> each.clauses().stream()).toList();
    for (int before = -1; before < model.size(); ) {
      before = model.size();
      for (Clause clause : clauses) {
        assignments()
            .filter(at -> Terms.TRUE.equals(Evaluator.evaluate(clause.constraint(), at)))
            .filter(at -> clause.body().stream().allMatch(a -> model.contains(a.substitute(at))))
            .forEach(at -> model.add(clause.head().substitute(at)));
      }
    }
    return model;
  }

  private Stream<Map<Var, Term>> assignments() {
    int n = values.size();
    return IntStream.range(0, n * n * n)
        .mapToObj(
            i ->
                Map.of(
                    variables.get(0), values.get(i % n),
                    variables.get(1), values.get(i / n % n),
                    variables.get(2), values.get(i / n / n)));
  }

  private Atom atom(Predicate predicate, int odds) {
    return predicate.of(term(odds), term(odds));
  }

  /** A variable, with those odds against a value. */
  private Term term(int odds) {
    return random.nextInt(odds + 1) == 0 ? pick(values) : pick(variables);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
