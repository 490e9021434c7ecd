package org.inkhorn.kernel;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.kernel.FiniteWorld.Counterexample;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;

/**
 * Tries to prove false claims and to refute true ones. A sound step keeps each counterexample of
 * its goal in some goal above, and an induction keeps a least one. The walk follows them, so a
 * fault shows at the step that has it. A fault is an {@link AssertionError}.
 */
public final class Attack implements Runnable {
  private static final int ATTEMPTS = 50;
  private static final int MOST_FOLLOWED = 4;
  private static final int MOST_ATOMS = 12;

  /** How often each kind of step was taken. */
  final Map<String, Integer> taken = new TreeMap<>();

  private final Random random;
  private final Solver solver;

  public Attack(long seed, Solver z3) {
    random = new Random(seed);
    solver =
        new Solver() {
          @Override
          public Answer check(List<Term> formulas) {
            return random.nextInt(20) == 0 ? Answer.UNKNOWN : z3.check(formulas);
          }

          @Override
          public Map<Var, Term> values(Collection<Var> variables) {
            return Map.of();
          }

          @Override
          public boolean audits() {
            return random.nextInt(8) == 0;
          }

          @Override
          public void interrupt() {}

          @Override
          public void close() {}
        };
  }

  /** One sequence of steps on a false claim, and one of derivations, over new clauses. */
  @Override
  public void run() {
    boolean nested = random.nextInt(3) == 0;
    Sort sort = !nested && random.nextInt(3) == 0 ? FiniteWorld.MAYBE : Sort.BOOL;
    while (true) {
      RandomClauses clauses = new RandomClauses(random, sort);
      FiniteWorld world = new FiniteWorld(clauses.predicates);
      Map<Boolean, List<Claim>> claims =
          Stream.generate(clauses::claim)
              .limit(8)
              .collect(Collectors.partitioningBy(world::isTrue));
      List<Claim> wrongs =
          new ArrayList<>(
              nested
                  ? Stream.generate(() -> clauses.withRival(world))
                      .limit(4)
                      .filter(claim -> !world.isTrue(claim))
                      .toList()
                  : claims.get(false));
      if (random.nextInt(30) > 0) {
        wrongs.removeIf(claim -> failsInABaseCase(world, claim, nested));
      }
      if (!wrongs.isEmpty() && !claims.get(true).isEmpty()) {
        Claim wrong = wrongs.get(0);
        List<Claim> group =
            new ArrayList<>(
                !nested && random.nextInt(3) == 0
                    ? List.of(wrong, clauses.claim())
                    : List.of(wrong));
        Collections.shuffle(group, random);
        walk(
            clauses,
            world,
            Proof.of(group),
            Map.of("lemma", Theorem.assume(clauses.pick(claims.get(true)))));
        launder(wrong);
        refute(
            clauses, world, List.of(wrong, clauses.pick(claims.get(true)), clauses.withoutAtoms()));
        return;
      }
    }
  }

  /** There an induction gives nothing smaller to apply its hypothesis to. */
  private static boolean failsInABaseCase(FiniteWorld world, Claim claim, boolean nested) {
    List<Premise> atoms = new ArrayList<>(Judgment.of(claim).atoms());
    atoms.set(0, new Premise("a1", atoms.get(0).atom(), 1, Set.of()));
    if (nested) {
      atoms.set(1, new Premise("a2", atoms.get(1).atom(), 1, Set.of()));
    }
    Judgment bounded = Judgment.of(claim).knowingOnly(atoms, List.of(claim.constraint()));
    return !world.extending(new Counterexample(Map.of(1, 0), Map.of()), bounded).isEmpty();
  }

  private void walk(
      RandomClauses clauses, FiniteWorld world, Proof start, Map<String, Theorem> lemmas) {
    RandomSteps steps = new RandomSteps(random, clauses, lemmas);
    List<Step> opening = opening(start.claims());
    Proof proof = start;
    List<Counterexample> followed = List.of(Counterexample.BLANK);
    for (int i = 0; i < ATTEMPTS; i++) {
      Judgment goal = proof.open().get(0).judgment();
      if (goal.atoms().isEmpty() || goal.atoms().size() > MOST_ATOMS) {
        break;
      }
      Step step = i < opening.size() ? opening.get(i) : steps.on(goal);
      Proof next;
      try {
        next = proof.step(step, lemmas, solver);
      } catch (Refusal refused) {
        continue;
      }
      count(
          step.getClass().getSimpleName()
              + (step instanceof Step.Apply apply ? " " + apply.hypothesis() : ""));
      if (clauses.sort.equals(FiniteWorld.MAYBE)) {
        count(step.getClass().getSimpleName() + " on a datatype");
      }
      boolean induction = step instanceof Step.Induct || step instanceof Step.InductTogether;
      List<Proof.Goal> above = new ArrayList<>(next.open());
      above.removeAll(proof.open());
      above.forEach(subgoal -> demandNamesApart(subgoal.judgment()));
      Map<Proof.Goal, List<Counterexample>> kept = new LinkedHashMap<>();
      for (Counterexample before :
          induction ? List.of(new Counterexample(followed.get(0).bounds(), Map.of())) : followed) {
        boolean lost = true;
        for (Proof.Goal subgoal : above) {
          for (Counterexample after : world.extending(before, subgoal.judgment())) {
            kept.computeIfAbsent(subgoal, unused -> new ArrayList<>()).add(after);
            lost = false;
          }
        }
        demand(!lost, () -> step + " loses " + before + " of " + goal + " under " + clauses);
      }
      Proof.Goal chosen = clauses.pick(List.copyOf(kept.keySet()));
      Collections.shuffle(kept.get(chosen), random);
      followed = kept.get(chosen).stream().limit(MOST_FOLLOWED).toList();
      proof = next.focus(next.open().indexOf(chosen));
    }
    demand(attempt(proof::qed).isEmpty(), () -> "qed proves a false claim");
  }

  /** The rules that choose new names, and Induct, rely on this. */
  private static void demandNamesApart(Judgment goal) {
    Map<String, Var> known = goal.variables();
    demand(
        goal.head().witnesses().stream().noneMatch(witness -> known.containsKey(witness.name()))
            && known.values().containsAll(goal.head().variables())
            && known.values().containsAll(Terms.variables(goal.formula())),
        () -> "a name may be captured in " + goal);
  }

  private List<Step> opening(List<Claim> claims) {
    if (claims.size() > 1) {
      return List.of(new Step.InductTogether(List.of("a1", "a1")));
    }
    if (claims.get(0).atoms().size() < 3) {
      return List.of(new Step.Induct("a1"));
    }
    List<Step> nested =
        new ArrayList<>(
            List.of(
                new Step.Induct("a1"),
                new Step.Induct("a3"),
                new Step.Induct("a2"),
                new Step.Unfold("a2")));
    if (random.nextInt(3) == 0) {
      nested.remove(1);
    }
    return nested;
  }

  /**
   * A false claim that is left to sorry, or assumed, must not come out clean when used as a lemma.
   */
  private void launder(Claim wrong) {
    Proof sorry = Proof.of(List.of(wrong)).step(new Step.Sorry(), Map.of(), solver);
    demand(
        attempt(() -> sorry.step(Step.Valid.PLAIN, Map.of(), solver)).isEmpty(),
        () -> "a step without a goal");
    Map<String, Theorem> lemmas =
        Map.of("lemma", random.nextBoolean() ? sorry.qed().get(0) : Theorem.assume(wrong));
    String[] atoms = Judgment.of(wrong).atoms().stream().map(Premise::name).toArray(String[]::new);
    attempt(
            () ->
                new Script(Proof.of(List.of(wrong)), lemmas, solver)
                    .apply("lemma", atoms)
                    .valid()
                    .proof()
                    .qed()
                    .get(0))
        .ifPresent(
            theorem ->
                demand(
                    !theorem.sorries().isEmpty() || !theorem.assumptions().isEmpty(),
                    () -> "proved from itself: " + wrong));
  }

  private void refute(RandomClauses clauses, FiniteWorld world, List<Claim> claims) {
    Refutation.Builder builder = new Refutation.Builder();
    for (int i = 0; i < ATTEMPTS / 2; i++) {
      Clause clause = clauses.clause();
      attempt(
              () ->
                  builder.derive(
                      clause.head().predicate(),
                      clause.label(),
                      values(clauses, clause.variables())))
          .ifPresent(
              derived -> {
                count("derive");
                demand(
                    world.isTrue(derived.atom()),
                    () -> "derived " + derived.atom() + " under " + clauses);
              });
      Claim claim = clauses.pick(claims);
      if (attempt(() -> builder.refute(claim, values(clauses, claim.variables()))).isPresent()) {
        count("refute");
        demand(!world.isTrue(claim), () -> "refuted " + claim + " under " + clauses);
      }
      if (i % 5 == 0) {
        Map<String, Term> some = values(clauses, claim.variables());
        some.keySet().removeIf(name -> random.nextInt(4) == 0);
        attempt(() -> new Disproof(claim, some, builder))
            .ifPresent(disproof -> disprove(disproof, world, clauses));
      }
    }
  }

  /** The obligations must imply that the claim is false, and nothing but their proofs may do. */
  private void disprove(Disproof disproof, FiniteWorld world, RandomClauses clauses) {
    List<Claim> obligations = disproof.obligations();
    boolean holds = world.isTrue(disproof.claim());
    Supplier<String> fault = () -> "disproved " + disproof.claim() + " under " + clauses;
    demand(!holds || !obligations.stream().allMatch(world::isTrue), fault);
    Step closing = random.nextBoolean() ? Step.Valid.PLAIN : new Step.Sorry();
    Function<Claim, Theorem> closed =
        claim -> Proof.of(List.of(claim)).step(closing, Map.of(), solver).qed().get(0);
    Function<Claim, Theorem> offer =
        clauses.pick(
            List.of(closed, Theorem::assume, other -> closed.apply(Script.never(Terms.FALSE))));
    if (attempt(() -> disproof.refutedBy(obligations.stream().map(offer).toList())).isPresent()) {
      count(obligations.isEmpty() ? "refute" : "disprove");
      demand(!holds, fault);
    }
  }

  private Map<String, Term> values(RandomClauses clauses, Set<Var> variables) {
    Map<String, Term> values = new HashMap<>();
    variables.forEach(
        variable ->
            values.put(
                variable.name(),
                random.nextInt(50) == 0 ? Terms.integer(0) : clauses.term(List.of())));
    return values;
  }

  private void count(String kind) {
    taken.merge(kind, 1, Integer::sum);
  }

  private static <T> Optional<T> attempt(Supplier<T> action) {
    try {
      return Optional.of(action.get());
    } catch (Refusal refused) {
      return Optional.empty();
    }
  }

  private static void demand(boolean sound, Supplier<String> fault) {
    if (!sound) {
      throw new AssertionError(fault.get());
    }
  }
}
