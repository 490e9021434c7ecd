package org.inkhorn.render.text;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Predicate;
import org.inkhorn.tactic.instance.TheoremInstances;
import org.inkhorn.workspace.state.ProofDependencies;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.Verdict;

/** The answers to {@code lemmas} and {@code assumptions}. */
public final class LemmaText extends StateWriter {
  private final StateText statements;

  public LemmaText(State state, TextStyle style) {
    super(state, style);
    this.statements = new StateText(state, style);
  }

  /** What {@code apply} may use, among the claims that mention all these predicates. */
  public String lemmas(List<Predicate> about) {
    String found =
        state.lemmas().entrySet().stream()
            .filter(lemma -> !about.isEmpty() || !state.isGenerated(lemma.getKey()))
            .filter(
                lemma ->
                    lemma.getValue().claim().predicates().stream()
                        .map(Predicate::general)
                        .toList()
                        .containsAll(about))
            .map(lemma -> statements.statement(lemma.getKey()).orElseThrow())
            .collect(Collectors.joining("\n"));
    return !found.isEmpty()
        ? found
        : "There is no lemma"
            + (about.isEmpty()
                ? ""
                : " about "
                    + about.stream().map(printer::predicate).collect(Collectors.joining(" and ")))
            + " yet.";
  }

  /** For a claim that the state has. */
  public String assumptions(String name) {
    Theorem theorem = state.lemmas().get(name);
    if (theorem == null) {
      return printer.name(name)
          + (state.open(name).isPresent()
              ? " has no finished proof yet."
              : GoalStatus.of(state).stream()
                      .anyMatch(s -> s.name().equals(name) && s.verdict() == Verdict.REFUTED)
                  ? " is refuted, which rests on no sorry and no assumption."
                  : " has a counterexample that what is assumed may rule out.");
    }
    Set<Theorem> beneath = ProofDependencies.beneath(theorem);
    for (Result result : state.results()) {
      if (result.name().equals(name) && result instanceof Result.Established established) {
        beneath.addAll(established.assumedForTermination());
      }
    }
    String text =
        Words.lines(
            section("These use sorry:", beneath.stream().filter(LemmaText::usesSorry)),
            section("These are assumed:", beneath.stream().filter(t -> t.proof().isEmpty())));
    return text.isEmpty() ? printer.name(name) + " rests on no sorry and no assumption." : text;
  }

  private static boolean usesSorry(Theorem theorem) {
    return theorem.proof().stream()
        .flatMap(proof -> proof.inferences().stream())
        .anyMatch(inference -> inference.step() instanceof Step.Sorry);
  }

  private String section(String heading, Stream<Theorem> theorems) {
    String lines =
        theorems
            .map(TheoremInstances::general)
            .distinct()
            .map(
                theorem ->
                    "\n  "
                        + printer.name(state.nameOf(theorem))
                        + ": "
                        + terms.claim(theorem.claim(), printer))
            .collect(Collectors.joining());
    return lines.isEmpty() ? "" : heading + lines;
  }
}
