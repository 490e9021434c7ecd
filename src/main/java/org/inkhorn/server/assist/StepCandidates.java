package org.inkhorn.server.assist;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.workspace.state.State;

/** The tactic lines that are worth trying on a part of a goal, the most usual first. */
final class StepCandidates {
  /**
   * A line to try.
   *
   * @param purpose what it does, where the goals that it leaves do not tell
   */
  record Candidate(String tactic, String purpose, Demand demand, boolean usesLemma) {}

  /** What a line has to achieve to be offered. */
  enum Demand {
    A_STEP,
    A_NEW_FACT,
    THE_GOAL_CLOSED
  }

  private final State state;
  private final ProofAttempt attempt;
  private final Judgment goal;
  private final Printer printer;
  private final FunctionFacts functions;
  private final List<Candidate> candidates = new ArrayList<>();

  private StepCandidates(State state) {
    this.state = state;
    this.attempt = state.unfinished().orElseThrow();
    this.goal = attempt.goal();
    this.printer = printer(state);
    this.functions = new FunctionFacts(state.lemmas());
  }

  /** Spells what goes into a tactic on the first goal. */
  static Printer printer(State state) {
    ProofAttempt attempt = state.unfinished().orElseThrow();
    return new Printer(state.scope(), Printer.Style.ASCII)
        .withNotation()
        .beside(attempt.names().all(attempt.goal()));
  }

  /** None if the goal has no such part. */
  static List<Candidate> on(Subject subject, State state) {
    StepCandidates all = new StepCandidates(state);
    String name = subject.name();
    switch (subject.kind()) {
      case ATOM ->
          all.goal.atoms().stream().filter(atom -> atom.name().equals(name)).forEach(all::onAtom);
      case HYPOTHESIS -> all.goal.hypothesis(name).ifPresent(all::onHypothesis);
      case VARIABLE ->
          Optional.ofNullable(all.goal.variables().get(name)).ifPresent(all::onVariable);
      case CONCLUSION -> all.onConclusion();
    }
    return all.candidates;
  }

  private void add(String tactic, String purpose, Demand demand) {
    candidates.add(new Candidate(tactic, purpose, demand, false));
  }

  private void addWithLemma(String tactic, String purpose, Demand demand) {
    candidates.add(new Candidate(tactic, purpose, demand, true));
  }

  private void onAtom(Premise atom) {
    String name =
        printer.name(
            attempt.names().in(goal).entrySet().stream()
                .filter(given -> given.getValue().equals(atom.name()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(atom.name()));
    if (!atom.atom().predicate().callees().isEmpty()) {
      if (attempt.claims().size() > 1 && !attempt.isStarted()) {
        add(
            "induct" + (" " + atom.name()).repeat(attempt.claims().size()),
            "starts one induction for all the claims",
            Demand.A_STEP);
      }
      add("induct " + name, "starts an induction on its derivation", Demand.A_STEP);
      add("induction " + name, "inducts, unfolds, and closes the easy cases", Demand.A_STEP);
    }
    add("unfold " + name, "goes through the clauses that may derive it", Demand.A_STEP);
    add("invert " + name, "unfolds, and closes the cases that cannot arise", Demand.A_STEP);
    for (Hypothesis hypothesis : goal.hypotheses()) {
      uses("apply " + printer.name(hypothesis.name()), hypothesis.claim().atoms(), atom, name)
          .forEach(line -> add(line, "", Demand.A_NEW_FACT));
    }
    for (Clause clause : headClauses()) {
      uses("fold " + clauseName(clause), clause.body(), atom, name)
          .forEach(line -> add(line, "", Demand.A_NEW_FACT));
    }
    lemmas()
        .forEach(
            (lemma, claim) ->
                uses("apply " + printer.name(lemma), claim.atoms(), atom, name)
                    .forEach(line -> addWithLemma(line, "", Demand.A_NEW_FACT)));
  }

  /** A line for each premise that the atom may be, with the other atoms left to be found. */
  private static List<String> uses(String start, List<Atom> premises, Premise atom, String name) {
    return IntStream.range(0, premises.size())
        .filter(
            i -> premises.get(i).predicate().general().equals(atom.atom().predicate().general()))
        .mapToObj(
            i -> start + " to" + " _".repeat(i) + " " + name + " _".repeat(premises.size() - i - 1))
        .toList();
  }

  private void onHypothesis(Hypothesis hypothesis) {
    String name = printer.name(hypothesis.name());
    add("apply " + name, "", Demand.A_NEW_FACT);
    if (hasCalls()) {
      add("rewrite " + name, "rewrites from left to right", Demand.A_STEP);
      add("rewrite <- " + name, "rewrites from right to left", Demand.A_STEP);
      add("simp", "evaluates calls, and rewrites with the hypotheses", Demand.A_STEP);
    }
    if (!goal.head().atoms().isEmpty()) {
      add("refine " + name, "", Demand.A_STEP);
    }
  }

  private void onVariable(Var variable) {
    String name = printer.term(variable);
    if (hasCalls()) {
      add("induction " + name + "; simp", "inducts, and simplifies each case", Demand.A_STEP);
    }
    add("induction " + name, "starts an induction on its value", Demand.A_STEP);
    add("destruct " + name, "goes through the forms that it may have", Demand.A_STEP);
    if (hasCalls()) {
      add("destruct " + name + "; simp", "", Demand.THE_GOAL_CLOSED);
    }
  }

  private void onConclusion() {
    add("valid", "", Demand.THE_GOAL_CLOSED);
    if (hasCalls()) {
      add("simp", "evaluates calls, and rewrites with the hypotheses", Demand.A_STEP);
    }
    add("trivial", "", Demand.THE_GOAL_CLOSED);
    if (goal.head().atoms().stream().anyMatch(atom -> Disjunction.is(atom.predicate().general()))) {
      add("left", "", Demand.A_STEP);
      add("right", "", Demand.A_STEP);
    }
    for (Clause clause : headClauses()) {
      add("refine " + clauseName(clause), "", Demand.A_STEP);
      add("fold " + clauseName(clause), "", Demand.A_NEW_FACT);
    }
    add("split", "makes a goal of each part", Demand.A_STEP);
    Set<Predicate> wanted = general(goal.head().atoms().stream());
    Set<Predicate> present = general(allAtoms());
    lemmas()
        .forEach(
            (lemma, claim) -> {
              String name = printer.name(lemma);
              if (claim.atoms().stream()
                  .anyMatch(
                      atom ->
                          functions.isFunction(atom.predicate())
                              && present.contains(atom.predicate().general()))) {
                addWithLemma("simp " + name, "", Demand.THE_GOAL_CLOSED);
                addWithLemma("rewrite " + name, "rewrites from left to right", Demand.A_STEP);
              }
              if (!Collections.disjoint(wanted, general(claim.head().atoms().stream()))) {
                addWithLemma("refine " + name, "", Demand.A_STEP);
                addWithLemma("apply " + name, "", Demand.A_NEW_FACT);
              }
            });
  }

  private static Set<Predicate> general(Stream<Atom> atoms) {
    return atoms.map(atom -> atom.predicate().general()).collect(Collectors.toSet());
  }

  private Stream<Atom> allAtoms() {
    return Stream.concat(goal.atoms().stream().map(Premise::atom), goal.head().atoms().stream());
  }

  private boolean hasCalls() {
    return allAtoms().anyMatch(atom -> functions.isFunction(atom.predicate()));
  }

  private List<Clause> headClauses() {
    return goal.head().atoms().stream()
        .map(Atom::predicate)
        .distinct()
        .filter(predicate -> !Domain.is(predicate) && !Disjunction.is(predicate.general()))
        .flatMap(predicate -> predicate.clauses().stream())
        .toList();
  }

  private String clauseName(Clause clause) {
    return printer.clauseName(clause.head().predicate(), clause.label());
  }

  /** The latest first, since time may run out, and a lemma is mostly stated for what follows it. */
  private Map<String, Claim> lemmas() {
    List<Map.Entry<String, Theorem>> stated = new ArrayList<>(state.lemmas().entrySet());
    Collections.reverse(stated);
    Map<String, Claim> claims = new LinkedHashMap<>();
    stated.stream()
        .filter(lemma -> !state.isGenerated(lemma.getKey()))
        .forEach(lemma -> claims.put(lemma.getKey(), lemma.getValue().claim()));
    return claims;
  }
}
