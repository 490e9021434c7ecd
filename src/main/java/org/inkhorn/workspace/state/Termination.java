package org.inkhorn.workspace.state;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.search.termination.NonTermination;
import org.inkhorn.search.termination.TotalityProver;
import org.inkhorn.search.termination.TotalityTheorems;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Provers;
import org.inkhorn.tactic.builtin.AutoTactic;

/** What is known of the claim that a conjecture's calls return. */
public sealed interface Termination {

  /** How the name of a termination claim ends, after that of its conjecture. */
  String SUFFIX = "_terminates";

  Claim claim();

  /** The calls return, if the theorem's assumptions hold. */
  record Shown(Theorem theorem) implements Termination {
    @Override
    public Claim claim() {
      return theorem.claim();
    }
  }

  /** The claim is false: this call, as the user would write it, has no result. */
  record Fails(Claim claim, String call) implements Termination {}

  /** Whether an assumption of this name says that a function terminates. */
  static boolean isAssumedBy(String name) {
    return name.endsWith(TotalityProver.TERMINATES);
  }

  /** For a caller outside the engine. */
  static Termination settle(Claim claim, State state) {
    try (Solver solver = new Z3Solver()) {
      return settle(claim, state, solver, () -> {});
    }
  }

  /** Needs no clock, and so gives the same answer on any machine. */
  static Termination settle(Claim claim, State state, Provers provers) {
    return settle(claim, state, provers.solver(), provers::checkpoint);
  }

  private static Termination settle(Claim claim, State state, Solver solver, Runnable checkpoint) {
    Map<String, Theorem> lemmas = new HashMap<>(state.lemmas());
    List<Claim> known =
        state.lemmas().entrySet().stream()
            .filter(lemma -> lemma.getValue().sorries().isEmpty())
            .map(lemma -> lemma.getValue().claim().named(lemma.getKey()))
            .toList();
    Termination termination =
        TotalityProver.prove(claim, known, state.names(), checkpoint)
            .flatMap(found -> checked(claim, found, lemmas, solver))
            .orElseGet(() -> assumed(claim, solver));
    return termination.isInDoubt()
        ? failure(claim, state, checkpoint).<Termination>map(fails -> fails).orElse(termination)
        : termination;
  }

  /** Looks for a call of the claim that does not return. */
  static Optional<Fails> failure(Claim claim, State state, Runnable checkpoint) {
    Printer printer = new Printer(state.scope(), Printer.Style.ASCII);
    return NonTermination.find(claim, checkpoint)
        .map(
            call ->
                printer.predicate(call.function())
                    + call.arguments().stream()
                        .map(printer::term)
                        .collect(Collectors.joining(", ", "(", ")")))
        .map(call -> new Fails(claim, call));
  }

  /**
   * Like {@link #settle}, but {@code auto} gets some of the time left before anything is assumed.
   */
  static Termination search(Claim claim, State state, Provers provers) {
    Termination termination = settle(claim, state, provers);
    if (!termination.isInDoubt()) {
      return termination;
    }
    Duration time = TimeShare.TERMINATION.of(provers.deadline().remaining());
    Outcome outcome =
        new AutoTactic(Task.Strategy.FULL, false, time)
            .run(ProofAttempt.of(List.of(claim)), state.context(provers));
    Proof proof = outcome.attempt().proof();
    return proof.open().isEmpty() && proof.qed().get(0).sorries().isEmpty()
        ? new Shown(proof.qed().get(0))
        : termination;
  }

  /** Assumes the claim as a whole, in a lemma that an exported script names in its verdict. */
  private static Termination assumed(Claim claim, Solver solver) {
    List<String> functions = claim.predicates().stream().map(Predicate::name).toList();
    String name =
        (functions.size() == 1 ? "" : "each of ")
            + String.join(", ", functions)
            + TotalityProver.TERMINATES;
    Theorem assumption = Theorem.assume(claim.named(name));
    Map<String, Term> same = new LinkedHashMap<>();
    claim.variables().forEach(variable -> same.put(variable.name(), variable));
    List<String> calls =
        IntStream.rangeClosed(1, claim.head().atoms().size()).mapToObj(i -> "a" + i).toList();
    List<Step> steps =
        List.of(new Step.Apply(name, List.of(), same), new Step.Valid(calls, Map.of()));
    try {
      return new Shown(
          TotalityTheorems.replay(List.of(claim), steps, Map.of(name, assumption), solver).get(0));
    } catch (Refusal undecided) {
      return new Shown(assumption);
    }
  }

  /** Whether it is assumed of some function that it terminates. */
  private boolean isInDoubt() {
    return this instanceof Shown shown
        && ProofDependencies.beneath(shown.theorem()).stream()
            .anyMatch(lemma -> lemma.proof().isEmpty() && isAssumedBy(lemma.claim().name()));
  }

  /** Has the kernel check the steps. A lemma that the prover left to sorry is assumed. */
  private static Optional<Termination> checked(
      Claim claim, Finding.Proved found, Map<String, Theorem> lemmas, Solver solver) {
    try {
      for (Finding.Lemma lemma : found.lemmas()) {
        List<Theorem> theorems =
            lemma.steps().equals(List.of(new Step.Sorry()))
                ? List.of(Theorem.assume(lemma.claims().get(0)))
                : TotalityTheorems.replay(lemma.claims(), lemma.steps(), lemmas, solver);
        theorems.forEach(theorem -> lemmas.put(theorem.claim().name(), theorem));
      }
      Theorem theorem =
          TotalityTheorems.replay(List.of(claim), found.steps(), lemmas, solver).get(0);
      return theorem.sorries().isEmpty() ? Optional.of(new Shown(theorem)) : Optional.empty();
    } catch (Refusal refused) {
      return Optional.empty();
    }
  }
}
