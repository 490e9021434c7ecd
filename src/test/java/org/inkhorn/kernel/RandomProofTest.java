package org.inkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.junit.jupiter.api.Test;

/**
 * Starts from a false claim and takes random steps. A sound rule leaves an invalid goal above an
 * invalid one, and the walk goes on there, so a fault shows at the step that has it.
 */
class RandomProofTest {
  /** For a longer run: {@code -Dinkhorn.walks=20000 -Dinkhorn.seed=2}. */
  private static final int WALKS = Integer.getInteger("inkhorn.walks", 500);

  private static final int ATTEMPTS = 60;
  private static final int MOST_VARIABLES = 7;

  /** Few names, shared by clauses, lemmas and goals, so that any capture happens often. */
  private static final List<Var> VARIABLES =
      Stream.of("x", "y", "x1").map(name -> new Var(name, Sort.BOOL)).toList();

  private final Random random = new Random(Long.getLong("inkhorn.seed", 1));
  private final Set<String> taken = new HashSet<>();
  private List<Predicate> predicates = List.of();

  @Test
  void noStepLosesACounterexample() {
    try (Solver z3 = new Z3Solver()) {
      for (int i = 0; i < WALKS; i++) {
        walk(z3);
      }
    }
    assertThat(taken)
        .contains(
            "Induct",
            "InductTogether",
            "Unfold",
            "Apply IH1",
            "Apply IH2",
            "Apply lemma",
            "Fold",
            "Weaken",
            "Cases");
  }

  private void walk(Solver z3) {
    predicates =
        Stream.of("P", "Q")
            .map(name -> new Predicate(name, List.of(Sort.BOOL, Sort.BOOL)))
            .toList();
    predicates.forEach(
        p ->
            p.define(
                IntStream.range(0, 3)
                    .mapToObj(
                        i ->
                            new Clause(
                                "c" + i,
                                atom(p, VARIABLES),
                                atoms(i, VARIABLES),
                                formula(VARIABLES)))
                    .toList()));
    FiniteWorld world = new FiniteWorld(predicates);
    Map<String, Theorem> lemmas = new HashMap<>();
    Stream.generate(this::claim)
        .limit(5)
        .filter(c -> world.valid(Judgment.of(c)))
        .forEach(c -> lemmas.put("lemma", Theorem.assume(c)));
    boolean group = random.nextInt(4) == 0;
    Proof proof = Proof.of(group ? List.of(claim(), claim()) : List.of(claim()));
    if (proof.open().stream().allMatch(goal -> world.valid(goal.judgment()))) {
      return;
    }
    for (int i = 0; i < ATTEMPTS; i++) {
      Judgment goal = proof.open().get(0).judgment();
      if (goal.atoms().isEmpty()
          || goal.variables().size() > MOST_VARIABLES
          || goal.hypotheses().size() > 3) {
        return;
      }
      Step step =
          i > 0
              ? step(goal, lemmas)
              : group ? new Step.InductTogether(List.of("a1", "a1")) : new Step.Induct("a1");
      Proof next;
      try {
        next = proof.step(step, lemmas, z3);
      } catch (Refusal refused) {
        continue;
      }
      taken.add(
          step.getClass().getSimpleName()
              + (step instanceof Step.Apply apply ? " " + apply.hypothesis() : ""));
      List<Proof.Goal> before = proof.open();
      List<Proof.Goal> invalid =
          next.open().stream()
              .filter(g -> !before.contains(g) && !world.valid(g.judgment()))
              .toList();
      assertThat(invalid)
          .as(
              () ->
                  step
                      + " on "
                      + goal
                      + " with "
                      + predicates.stream().map(Predicate::clauses).toList())
          .isNotEmpty();
      proof = next.focus(next.open().indexOf(pick(invalid)));
    }
  }

  private Step step(Judgment goal, Map<String, Theorem> lemmas) {
    List<Var> known =
        goal.variables().values().stream().sorted(Comparator.comparing(Var::name)).toList();
    String atom = pick(goal.atoms()).name();
    Map<String, Term> with =
        random.nextInt(4) == 0 ? Map.of(pick(VARIABLES).name(), term(known)) : Map.of();
    Clause clause = pick(pick(predicates).clauses());
    Hypothesis hypothesis = pick(goal.hypotheses());
    return switch (random.nextInt(20)) {
      case 0 -> new Step.Induct(atom);
      case 1, 2 -> new Step.Unfold(prefer(goal, a -> a.subscript() != Premise.NONE));
      case 3 ->
          new Step.Fold(
              clause.head().predicate(), clause.label(), offer(goal, Hypothesis.of(clause)), with);
      case 4 -> new Step.Valid(List.of(), with);
      case 5 ->
          pick(
              List.of(
                  Script.drop(atom),
                  Script.unmark(atom),
                  Script.keep(formula(known)),
                  new Step.Cases(formula(known))));
      case 6, 7 ->
          new Step.Apply(
              "lemma",
              lemmas.isEmpty()
                  ? List.of()
                  : offer(goal, Hypothesis.of(lemmas.get("lemma").claim())),
              with);
      default -> new Step.Apply(hypothesis.name(), offer(goal, hypothesis), with);
    };
  }

  /** Mostly atoms that the kernel will take, or few hypotheses would ever be applied. */
  private List<String> offer(Judgment goal, Hypothesis used) {
    boolean careful = random.nextInt(4) > 0;
    return used.premises().stream()
        .map(
            wanted ->
                prefer(
                    goal,
                    a ->
                        a.atom().predicate().equals(wanted.atom().predicate())
                            && (!careful || a.meets(wanted))))
        .toList();
  }

  private String prefer(Judgment goal, Function<Premise, Boolean> suits) {
    List<Premise> suitable = goal.atoms().stream().filter(suits::apply).toList();
    return pick(suitable.isEmpty() ? goal.atoms() : suitable).name();
  }

  private Claim claim() {
    List<Var> shuffled = new ArrayList<>(VARIABLES);
    Collections.shuffle(shuffled, random);
    List<Var> free = shuffled.subList(0, 2 + random.nextInt(2));
    Head head =
        random.nextBoolean()
            ? Head.BOTTOM
            : new Head(
                shuffled.subList(free.size(), 3),
                atoms(random.nextInt(3), shuffled),
                formula(shuffled));
    return new Claim("claim", atoms(1 + random.nextInt(2), free), formula(free), head);
  }

  private List<Atom> atoms(int count, List<Var> variables) {
    return Stream.generate(() -> atom(pick(predicates), variables)).limit(count).toList();
  }

  private Atom atom(Predicate predicate, List<Var> variables) {
    return predicate.of(term(variables), term(variables));
  }

  private Term term(List<Var> variables) {
    if (variables.isEmpty() || random.nextInt(5) == 0) {
      return Terms.truth(random.nextBoolean());
    }
    return random.nextInt(5) == 0 ? Terms.not(pick(variables)) : pick(variables);
  }

  private Term formula(List<Var> variables) {
    return switch (random.nextInt(6)) {
      case 0 -> Terms.TRUE;
      case 1 -> term(variables);
      case 2 -> Terms.and(term(variables), term(variables));
      case 3 -> Terms.or(term(variables), term(variables));
      case 4 -> Terms.eq(term(variables), term(variables));
      default ->
          new Term.Quantified(random.nextBoolean(), List.of(pick(VARIABLES)), formula(variables));
    };
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
