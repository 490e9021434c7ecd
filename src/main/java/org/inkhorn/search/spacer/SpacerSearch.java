package org.inkhorn.search.spacer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.bounded.BoundedModelChecker;
import org.inkhorn.search.certificate.InvariantProof;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.smt.Spacer;
import org.jspecify.annotations.Nullable;

/**
 * Asks Spacer, Z3's solver for Horn clauses (Komuravelli, Gurfinkel and Chaki), which works in the
 * manner of IC3/PDR. Its word is never taken. A model becomes invariant lemmas with their proofs,
 * and a trace becomes hints from which bounded model checking builds a whole derivation.
 *
 * <p>Z3 transforms the clauses first, so its answer may not fit them as they were. The question is
 * then asked again with the transformations turned off.
 */
public final class SpacerSearch {
  private static final int LARGEST_FORMULA = 100_000;

  private static final String NAME = "Spacer";

  /** Z3's own choices. They may drop predicates and arguments from a trace. */
  private static final Map<String, Boolean> USUAL = Map.of();

  /** Leaves the clauses as they are, so that a model or trace speaks of every predicate. */
  private static final Map<String, Boolean> LITERAL =
      Map.of(
          "xform.slice",
          false,
          "xform.inline_linear",
          false,
          "xform.inline_eager",
          false,
          "xform.subsumption_checker",
          false,
          "xform.tail_simplifier_pve",
          false,
          "xform.compress_unbound",
          false);

  private static final Map<String, Boolean> GLOBAL =
      Map.of("xform.slice", false, "spacer.global", true);

  private final Job job;

  /** Conjuncts that are known to be inductive. They are added to the premises of every clause. */
  private final Map<Predicate, List<Term>> known;

  private SpacerSearch(Job job, Map<Predicate, List<Term>> known) {
    this.job = job;
    this.known = known;
  }

  public static @Nullable Finding usual(Job job) {
    return strengthened(job, Map.of());
  }

  /**
   * With global guidance (Krishnan, Chen, Shoham and Gurfinkel), which keeps it from chasing one
   * family of lemmas for ever.
   */
  public static @Nullable Finding guided(Job job) {
    return new SpacerSearch(job, Map.of()).run(GLOBAL);
  }

  /** With invariants that are known to be inductive added to the premises. */
  public static @Nullable Finding strengthened(Job job, Map<Predicate, List<Term>> known) {
    return new SpacerSearch(job, known).run(USUAL);
  }

  private @Nullable Finding run(Map<String, Boolean> options) {
    Spacer.Opinion opinion = ask(options, true);
    if (opinion == null && !job.facts().isEmpty()) {
      // A lemma may have brought in arithmetic that Spacer cannot handle.
      job.budget().check();
      opinion = ask(options, false);
    }
    Claim refutable = job.task().query();
    if (opinion instanceof Spacer.Unsafe unsafe && refutable != null) {
      boolean whole = options.equals(LITERAL);
      Supplier<@Nullable Finding> follow =
          () ->
              BoundedModelChecker.follow(
                  job, refutable, unsafe.facts(), whole ? 1 : job.predicates().size() + 2, NAME);
      // Without inlining the trace has every atom, and if its values are wrong its predicates still
      // narrow the search.
      List<Supplier<@Nullable Finding>> ways =
          whole
              ? List.of(
                  follow,
                  () ->
                      BoundedModelChecker.within(
                          job, unsafe.facts().stream().map(Atom::predicate).toList(), NAME))
              : List.of(
                  () -> job.budget().share(TimeShare.FOLLOWING_SPACERS_TRACE, follow),
                  () -> job.budget().share(TimeShare.SPACER_WITHOUT_INLINING, () -> run(LITERAL)),
                  follow);
      return job.finishing(
          () -> ways.stream().map(Supplier::get).filter(Objects::nonNull).findFirst().orElse(null));
    }
    if (!(opinion instanceof Spacer.Safe safe)) {
      return null;
    }
    Finding finding =
        InvariantProof.conclude(
            job, invariants(safe), known.isEmpty() ? NAME : NAME + " with invariants");
    // Spacer's own transformations do not always give back a model of the clauses as they were.
    return finding != null || options.equals(LITERAL) ? finding : run(LITERAL);
  }

  private Spacer.@Nullable Opinion ask(Map<String, Boolean> options, boolean withLemmas) {
    List<Clause> clauses = new ArrayList<>();
    for (Predicate predicate : job.predicates()) {
      for (Clause clause : predicate.clauses()) {
        Term own = withLemmas ? job.facts().strengthened(clause) : clause.constraint();
        Term constraint = withKnown(own, clause.body());
        clauses.add(new Clause(clause.label(), clause.head(), clause.body(), constraint));
      }
    }
    Claim goal = job.goalAsClaim();
    Term own = withLemmas ? job.facts().strengthened(job.task().goal()) : goal.constraint();
    Term constraint = withKnown(own, goal.atoms());
    Spacer spacer = new Spacer();
    job.budget().own(spacer::interrupt, spacer::close);
    Claim query = new Claim(goal.name(), goal.atoms(), constraint, Head.BOTTOM);
    return spacer.solve(clauses, query, job.parameters()::of, options).orElse(null);
  }

  private Term knownOf(Predicate predicate) {
    return Terms.and(known.getOrDefault(predicate, List.of()));
  }

  /** The constraint, and what is known of each of the atoms. */
  private Term withKnown(Term constraint, List<Atom> atoms) {
    List<Term> parts = new ArrayList<>(List.of(constraint));
    for (Atom atom : atoms) {
      parts.add(job.parameters().at(atom, knownOf(atom.predicate())));
    }
    return Terms.and(parts);
  }

  /**
   * A quantifier marks a predicate that Spacer inlined. Unfolding it is easier to check than its
   * formula.
   */
  private Map<Predicate, List<Term>> invariants(Spacer.Safe safe) {
    Map<Predicate, List<Term>> invariants = new LinkedHashMap<>();
    for (Predicate predicate : job.predicates()) {
      Term formula = safe.solution().get(predicate);
      if (formula != null
          && formula.size() < LARGEST_FORMULA
          && (!Terms.isQuantified(formula) || predicate.callees().contains(predicate))) {
        Term whole = Terms.and(Simplifier.simplify(formula), knownOf(predicate));
        invariants.put(predicate, Terms.conjuncts(whole));
      }
    }
    return invariants;
  }
}
