package org.inkhorn.search.fold;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Cores;

/**
 * Turns invariants over folds into a proof. Unsatisfiable cores pick the conjuncts that the goal
 * needs, and those that these need. Each predicate's become one lemma, proved by one induction.
 */
final class FoldProof {
  /** A conjunct of an invariant, said of a premise. */
  private record Instance(FoldCase.Sighting premise, Term conjunct) {
    Predicate predicate() {
      return premise.atom().atom().predicate();
    }
  }

  /** The solver could not confirm a case. */
  static final class Unconfirmed extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final FoldedProgram program;
  private final Job job;
  private final FoldInvariants invariants;
  private final FoldLemmas lemmas;
  private final Z3Cores cores = new Z3Cores();
  private final Map<Predicate, List<Term>> needed = new HashMap<>();
  private final Deque<Instance> unproved = new ArrayDeque<>();
  private final Map<Predicate, String> names = new HashMap<>();

  FoldProof(FoldedProgram program, FoldInvariants invariants) {
    this.program = program;
    this.invariants = invariants;
    job = program.job;
    lemmas = program.lemmas;
    job.budget().own(cores::interrupt, cores::close);
  }

  /** The plan of the goal. The job's library gets the lemmas. */
  Plan plan(FoldGoal target) {
    target.plan((body, denial, steps) -> require(body, denial));
    while (!unproved.isEmpty()) {
      Instance next = unproved.remove();
      for (FoldInvariants.Obligation each : invariants.obligations(next.predicate())) {
        require(each.body(), Terms.not(each.head().of(next.conjunct())));
      }
    }
    program.groups().forEach(this::state);
    return target.plan(this::contradict);
  }

  /** Adds to the needed conjuncts, as few as it can, until they contradict the denial. */
  private void require(FoldCase body, Term denial) {
    job.budget().check();
    List<Term> fixed = new ArrayList<>(body.laws().keySet());
    fixed.addAll(body.formula());
    fixed.add(denial);
    Map<Term, Instance> known = instances(body, needed);
    fixed.addAll(known.keySet());
    Solver solver = job.budget().solver(Job.PATIENT);
    Term base = Terms.and(fixed);
    if (solver.check(List.of(base)) == Solver.Answer.UNSAT) {
      return;
    }
    Map<Term, Instance> others = instances(body, invariants.all());
    others.keySet().removeAll(known.keySet());
    List<Term> core = new ArrayList<>(core(fixed, others.keySet()));
    for (int i = core.size() - 1; i >= 0 && core.size() > 1; i--) {
      Term dropped = core.remove(i);
      if (solver.check(List.of(base, Terms.and(core))) != Solver.Answer.UNSAT) {
        core.add(i, dropped);
      }
    }
    for (Term fact : core) {
      Instance instance = Objects.requireNonNull(others.get(fact));
      List<Term> conjuncts = needed.computeIfAbsent(instance.predicate(), p -> new ArrayList<>());
      if (!conjuncts.contains(instance.conjunct())) {
        conjuncts.add(instance.conjunct());
        unproved.add(instance);
      }
    }
  }

  private static Map<Term, Instance> instances(FoldCase body, Map<Predicate, List<Term>> from) {
    Map<Term, Instance> instances = new LinkedHashMap<>();
    for (FoldCase.Sighting premise : body.premises()) {
      for (Term conjunct : from.getOrDefault(premise.atom().atom().predicate(), List.of())) {
        instances.putIfAbsent(premise.of(conjunct), new Instance(premise, conjunct));
      }
    }
    return instances;
  }

  private List<Term> core(List<Term> fixed, Collection<Term> optional) {
    return cores.core(fixed, List.copyOf(optional)).orElseThrow(Unconfirmed::new);
  }

  private List<Term> needed(Predicate predicate) {
    return needed.getOrDefault(predicate, List.of());
  }

  private void state(List<Predicate> group) {
    List<Predicate> stated = group.stream().filter(needed::containsKey).toList();
    if (stated.isEmpty()) {
      return;
    }
    List<Claim> claims = new ArrayList<>();
    for (Predicate predicate : stated) {
      FoldView view = program.view(predicate);
      claims.add(
          view.claim(
              job.library().name(List.of(predicate), "invariant"),
              view.measuresIn(needed(predicate)),
              Terms.and(needed(predicate))));
      names.put(predicate, "IH" + claims.size());
    }
    Step opening = job.inductionOn(stated);
    List<Plan> plans =
        Library.goals(claims, opening).stream()
            .map(claim -> program.byClauses(claim, this::lemmaCase))
            .toList();
    job.library().add(claims, opening, plans);
    for (int i = 0; i < stated.size(); i++) {
      names.put(stated.get(i), claims.get(i).name());
    }
  }

  private Plan lemmaCase(Judgment goal, FoldCase body) {
    Premise main = goal.atom("a1");
    FoldView view = program.view(main.atom().predicate());
    List<Term> conjuncts = needed(main.atom().predicate());
    FoldCase.Sighting head = body.see(main, view, view.threshold);
    FoldSteps steps = lemmas.from(goal);
    int position = 1;
    for (Var measure : view.measuresIn(conjuncts)) {
      steps.adopt(body.call(head.of(measure)), goal.atoms().get(position++));
    }
    contradict(body, Terms.not(head.of(Terms.and(conjuncts))), steps);
    return steps.then(Plan.VALID);
  }

  /** Applies those laws and invariants that contradict the denial. */
  private void contradict(FoldCase body, Term denial, FoldSteps steps) {
    job.budget().check();
    Map<Term, FoldCase.LawUse> laws = body.laws();
    Map<Term, Instance> instances = instances(body, needed);
    List<Term> fixed = new ArrayList<>(body.formula());
    fixed.add(denial);
    Set<Term> facts = new LinkedHashSet<>(instances.keySet());
    facts.addAll(laws.keySet());
    Set<FoldCase.Sighting> applied = new HashSet<>();
    for (Term fact : core(fixed, facts)) {
      FoldCase.LawUse use = laws.get(fact);
      if (use != null) {
        steps.apply(
            lemmas.law(use.law(), use.calls().get(0).fold()),
            use.calls().stream().map(call -> steps.make(body.inGoal(call, steps))).toList());
      } else {
        FoldCase.Sighting premise = Objects.requireNonNull(instances.get(fact)).premise();
        if (applied.add(premise)) {
          applyInvariant(premise, body, steps);
        }
      }
    }
  }

  private void applyInvariant(FoldCase.Sighting premise, FoldCase body, FoldSteps steps) {
    FoldView view = premise.view();
    Predicate predicate = view.general.predicate();
    List<Premise> to = new ArrayList<>(List.of(premise.atom()));
    for (Var measure : view.measuresIn(needed(predicate))) {
      to.add(steps.make(body.inGoal(body.call(premise.of(measure)), steps)));
    }
    Map<String, Term> with =
        Terms.variables(needed(predicate)).contains(view.threshold)
            ? Map.of(view.threshold.name(), body.inGoal(premise.of(view.threshold), steps))
            : Map.of();
    steps.take(
        new Step.Apply(Objects.requireNonNull(names.get(predicate)), FoldSteps.names(to), with));
  }
}
