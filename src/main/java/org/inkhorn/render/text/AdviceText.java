package org.inkhorn.render.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.OtherInstance;
import org.inkhorn.tactic.language.Hint;
import org.inkhorn.tactic.language.HintList;
import org.inkhorn.workspace.interpreter.Adviser;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;

/** The answers to {@code hint} and {@code eval}, and the warning about a false claim. */
public final class AdviceText extends StateWriter {

  public AdviceText(State state, TextStyle style) {
    super(state, style);
  }

  /** For what {@link Adviser#hints} gives. */
  public String hints(Optional<HintList> found) {
    if (found.isEmpty()) {
      String next = new GoalText(state, style).current();
      return next.isEmpty() ? "There is no goal. State a theorem or a lemma first." : next;
    }
    List<Hint> hints = found.get().best();
    String otherwise =
        (found.get().cutShort() ? "`hint` stopped at its time limit, with more to try. " : "")
            + "Try `auto`, or state a lemma; the claim may also be false.";
    if (hints.isEmpty()) {
      return "No single step was found that helps here. " + otherwise;
    }
    int width = hints.stream().mapToInt(hint -> hint.tactic().length()).max().orElse(0);
    return Words.lines(
        "The kernel accepts these steps; the best is first:",
        hints.stream()
            .map(
                hint ->
                    "  " + Words.padded(hint.tactic(), width) + style.faint("  -- " + effect(hint)))
            .collect(Collectors.joining("\n")),
        namesHiddenAtom(hints) ? style.faint("`view plain` shows the atoms that these name.") : "",
        hints.get(0).effect().compareTo(Hint.Effect.LEADS_TO_PROOF) <= 0
            ? ""
            : "None led to a proof within a few steps. " + otherwise);
  }

  /** In terms, a call stands in place of its atom, whose name is then not on the screen. */
  private boolean namesHiddenAtom(List<Hint> hints) {
    Proof proof = state.current().orElseThrow().attempt().proof();
    Proof.Goal goal = proof.open().get(0);
    return new TermRows(state, style)
        .of(proof, goal, printer)
        .map(rows -> rows.stream().map(JudgmentRow::name).toList())
        .filter(
            shown ->
                hints.stream()
                    .flatMap(hint -> Stream.of(hint.tactic().split(" ")))
                    .anyMatch(word -> goal.judgment().has(word) && !shown.contains(word)))
        .isPresent();
  }

  /** What to try after this refusal. Empty unless it may be for want of evaluating a call. */
  public String after(Refusal refusal) {
    boolean hasCall =
        state.current().stream()
            .flatMap(statement -> statement.attempt().proof().open().stream().limit(1))
            .anyMatch(goal -> new TermRows(state, style).hasCall(goal.judgment()));
    return refusal.reason() == Refusal.Reason.SATISFIABLE && hasCall
        ? style.faint("`valid` takes a call to have any result; `simp` evaluates it first.")
        : "";
  }

  /** Empty if there are none. */
  String otherInstances(List<OtherInstance> others) {
    Printer toPaste = new Printer(state.scope(), Printer.Style.ASCII);
    int width =
        others.stream().mapToInt(other -> toPaste.step(other.step()).length()).max().orElse(0);
    return others.isEmpty()
        ? ""
        : Words.lines(
            style.faint(others.size() == 1 ? "Another instance:" : "Other instances:"),
            others.stream()
                .map(other -> "  " + line(toPaste.step(other.step()), width, other.use()))
                .collect(Collectors.joining("\n")));
  }

  private String line(String step, int width, OtherInstance.Use use) {
    return switch (use) {
      case CLOSES_GOAL ->
          Words.padded(step, width) + style.faint("  -- then `valid` closes the goal");
      case GIVES_HEAD_ATOM ->
          Words.padded(step, width) + style.faint("  -- gives an atom of the head");
      case ADDS_FACT -> step;
    };
  }

  private static String effect(Hint hint) {
    return switch (hint.effect()) {
      case CLOSES -> "closes the goal";
      case LEADS_TO_PROOF ->
          hint.distance() == 1
              ? "then `valid` closes the goal"
              : "then " + hint.distance() + " more steps close the goal";
      case ADDS_FACT -> "adds a new fact";
      case SIMPLIFIES_CASES -> "gives a hypothesis, and simplifies each case";
      case SIMPLIFIES -> "simplifies the goal";
      case CHANGES_HEAD -> "works back from the head";
      case SPLITS -> "gives " + Words.count(hint.distance(), "case");
      case STARTS_INDUCTION -> "gives a hypothesis";
      case NESTS_INDUCTION -> "gives one more hypothesis";
    };
  }

  /** The value, or the values of the variables, above the derivations. */
  public String evaluation(Adviser.Evaluation evaluation) {
    if (evaluation.answer().isEmpty()) {
      return "No derivation was found. There may be none, or it may take more than "
          + Adviser.EVALUATING.toSeconds()
          + " seconds to find.";
    }
    Refutation answer = evaluation.answer().get();
    Map<Var, Term> asked = new LinkedHashMap<>(answer.values());
    Optional<String> value =
        asked.keySet().stream()
            .filter(v -> v.name().equals(evaluation.question().value()))
            .findFirst()
            .map(
                v ->
                    CounterexampleText.value(
                        Objects.requireNonNull(answer.values().get(v)), printer));
    asked.keySet().removeIf(v -> !evaluation.question().variables().contains(v.name()));
    String values = CounterexampleText.values(asked, printer);
    return Words.lines(
        style.strong(value.orElse("Yes")) + (values.isEmpty() ? "" : ", at " + values),
        Words.indented(CounterexampleText.derivations(answer.derivations(), ".", printer, style)));
  }

  /** For a claim that has just been stated. */
  public String warning(Result.Refuted refuted) {
    Statement statement = state.current().orElseThrow();
    return Words.lines(
        style.bad(printer.name(refuted.name()) + " is false."),
        new ResultText(state, style).counterexample(refuted),
        "`undo` takes the statement back"
            + (statement.claims().size() == 1 ? "; `auto` and `qed` record a refutation." : "."));
  }
}
