package org.inkhorn.search.certificate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Rules;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Parameters;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.smt.Z3Cores;
import org.jspecify.annotations.Nullable;

/**
 * Proves the goal from inductive invariants. The invariants of a recursive group become
 * simultaneous lemmas, each proved by one induction and one Unfold, with the hypotheses and earlier
 * lemmas applied to every premise. A predicate without an invariant is unfolded where it occurs.
 *
 * <p>The solver checks each case as it is planned, so formulas that are not inductive give no plan.
 */
public final class InvariantProof {
  private static final int MOST_STEPS = 20_000;

  private final Job job;

  private final Map<Predicate, List<Term>> invariants;
  private final Map<Predicate, String> lemmaNames = new HashMap<>();
  private final Form form;
  private int steps;
  private @Nullable Z3Cores cores;

  /** How the lemmas are stated and used. An invariant with variables of its own needs more. */
  public interface Form {
    /** The atoms that stand after the predicate's own in its lemma. */
    default List<Atom> furtherPremises(Predicate predicate) {
      return List.of();
    }

    /** The steps that bring the lemma to bear on a premise. */
    default List<Step> applying(String lemma, Judgment goal, Premise premise) {
      return List.of(new Step.Apply(lemma, List.of(premise.name()), Map.of()));
    }

    /** The steps that a case needs once all its premises have had their lemmas. */
    default List<Step> closing(Judgment goal) {
      return List.of();
    }
  }

  private InvariantProof(Job job, Map<Predicate, List<Term>> invariants, Form form) {
    this.form = form;
    this.job = job;
    this.invariants = invariants;
  }

  /**
   * The proof of the task's goal, from as few conjuncts as there is time to find; null if these do
   * not give one.
   */
  public static @Nullable Finding conclude(
      Job job, Map<Predicate, List<Term>> invariants, String technique) {
    return job.finishing(
        () -> {
          Map<Predicate, List<Term>> whole = new LinkedHashMap<>(invariants);
          job.goalAsClaim().predicates().stream().filter(job::isWrapper).forEach(whole::remove);

          Map<Predicate, List<Term>> small =
              job.budget()
                  .share(TimeShare.MINIMISING_INVARIANTS, () -> Minimiser.minimise(job, whole));
          Plan plan =
              new InvariantProof(job, Objects.requireNonNullElse(small, whole), new Form() {})
                  .plan();
          return plan == null ? null : job.proved(plan, technique);
        });
  }

  /**
   * The proof from invariants that hold for all values of some variables besides the parameters;
   * null if they do not give one.
   */
  public static @Nullable Finding inForm(
      Job job, Map<Predicate, List<Term>> invariants, Form form, String technique) {
    Plan plan = new InvariantProof(job, invariants, form).plan();
    return plan == null ? null : job.proved(plan, technique);
  }

  /**
   * States the invariants as lemmas and plans the goal's proof from them; null if the rules refuse
   * a step.
   */
  private @Nullable Plan plan() {

    Rules rules = new Rules(job.budget().solver(Job.PATIENT));
    try {
      for (List<Predicate> group : job.groups()) {
        List<Predicate> stated =
            group.stream()
                .filter(predicate -> !invariants.getOrDefault(predicate, List.of()).isEmpty())
                .toList();
        if (!stated.isEmpty()) {
          state(stated, rules);
        }
      }
      return use(job.task().goal(), job.task().goal().atoms(), rules);
    } catch (Refusal | TooLong refused) {
      return null;
    }
  }

  private void state(List<Predicate> group, Rules rules) {
    List<Claim> claims = group.stream().map(this::lemma).toList();
    Step opening = job.inductionOn(group);
    for (int i = 0; i < group.size(); i++) {
      lemmaNames.put(group.get(i), "IH" + (i + 1));
    }
    List<Plan> plans =
        Library.goals(claims, opening).stream()
            .map(goal -> unfold(goal, goal.atom("a1"), List.of(), rules))
            .toList();
    job.library().add(claims, opening, plans);
    for (int i = 0; i < group.size(); i++) {
      lemmaNames.put(group.get(i), claims.get(i).name());
    }
  }

  private Claim lemma(Predicate predicate) {
    return Claim.implying(
        job.library().name(List.of(predicate), "invariant"),
        Stream.concat(
                Stream.of(Parameters.generalAtom(predicate)),
                form.furtherPremises(predicate).stream())
            .toList(),
        Terms.TRUE,
        Terms.and(invariants.getOrDefault(predicate, List.of())));
  }

  private Plan use(Judgment goal, List<Premise> atoms, Rules rules) {
    job.budget().check();
    if (++steps > MOST_STEPS) {
      throw new TooLong();
    }
    if (atoms.isEmpty()) {
      List<Step> closing = form.closing(goal);
      return Plan.chain(closing, close(after(closing, goal), rules));
    }
    Premise first = atoms.get(0);
    List<Premise> rest = atoms.subList(1, atoms.size());
    if (!invariants.containsKey(first.atom().predicate())) {
      return unfold(goal, first, rest, rules);
    }
    String lemma = lemmaNames.get(first.atom().predicate());
    if (lemma == null) {
      return use(goal, rest, rules);
    }
    List<Step> applied = form.applying(lemma, goal, first);
    return Plan.chain(applied, use(after(applied, goal), rest, rules));
  }

  private Judgment after(List<Step> applied, Judgment goal) {
    Judgment stronger = goal;
    for (Step step : applied) {
      stronger = job.library().rehearse(stronger, step).get(0);
    }
    return stronger;
  }

  /** By Valid alone if it can, so that the proof rests on no lemma that it does not need. */
  private Plan close(Judgment goal, Rules rules) {
    try {
      rules.apply(goal, Step.Valid.PLAIN, job.library()::lemma);
      return Plan.VALID;
    } catch (Refusal refused) {
      List<Step> applied = neededFacts(goal);
      if (applied.isEmpty()) {
        throw refused;
      }
      Judgment stronger = goal;
      for (Step step : applied) {
        stronger = rules.apply(stronger, step, job.library()::lemma).get(0);
      }
      rules.apply(stronger, Step.Valid.PLAIN, job.library()::lemma);
      return Plan.chain(applied, Plan.VALID);
    }
  }

  private List<Step> neededFacts(Judgment goal) {
    Map<Term, Step> facts = new LinkedHashMap<>();
    job.facts().of(goal).forEach(fact -> facts.putIfAbsent(fact.formula(), fact.step()));
    if (facts.size() > 1) {
      if (cores == null) {
        cores = new Z3Cores();
        job.budget().own(cores::interrupt, cores::close);
      }
      cores.core(goal.formula(), List.copyOf(facts.keySet())).ifPresent(facts.keySet()::retainAll);
    }
    return List.copyOf(facts.values());
  }

  private Plan unfold(Judgment goal, Premise atom, List<Premise> rest, Rules rules) {
    if (goal.path().size() > job.task().goal().path().size() + job.predicates().size() + 20) {
      throw new TooLong();
    }
    Step step = new Step.Unfold(atom.name());
    List<Plan> cases = new ArrayList<>();
    for (Judgment each : job.library().rehearse(goal, step)) {
      Stream<Premise> added = each.atoms().stream().skip(goal.atoms().size());
      cases.add(use(each, Stream.concat(rest.stream(), added).toList(), rules));
    }
    return new Plan(step, cases);
  }

  /** The predicates without an invariant unfold too far. */
  private static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
