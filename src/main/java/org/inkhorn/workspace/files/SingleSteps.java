package org.inkhorn.workspace.files;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Theory;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.instance.InferenceText;
import org.inkhorn.tactic.kept.HelperPredicates;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Transition;
import org.jspecify.annotations.Nullable;

/** Writes what a tactic did as commands that need no search, for journals and saved scripts. */
public final class SingleSteps {
  private SingleSteps() {}

  /**
   * What a command did, as single steps. Null if it cannot have searched. A `try auto` that failed
   * did search.
   */
  public static @Nullable String of(State before, Transition done) {
    if (!(done.event() instanceof Transition.Stepped stepped)) {
      return null;
    }
    Outcome outcome = stepped.outcome();
    ProofAttempt start = before.current().orElseThrow().attempt();
    boolean compound =
        outcome.remark() instanceof Outcome.Ran
            && outcome.attempt().derivations().equals(start.derivations());
    if (!compound && outcome.techniques().isEmpty() && outcome.lemmas().isEmpty()) {
      return null;
    }
    // Where these steps stand in for a search, so do those of each earlier one, with its helpers.
    List<Claim> earlier = before.results(Result.Origin.FOUND).stream().map(Result::claim).toList();
    Scope scope =
        HelperPredicates.naming(HelperPredicates.of(earlier, before.scope()), before.scope());
    Theory helpers =
        HelperPredicates.of(outcome.lemmas().stream().map(Theorem::claim).toList(), scope);
    Printer printer = new Printer(HelperPredicates.naming(helpers, scope), Printer.Style.ASCII);
    List<String> lines = new ArrayList<>();
    helpers
        .predicateGroups()
        .forEach(group -> lines.add(printer.inductive(group).indent(2).stripTrailing()));
    for (Proof proof :
        outcome.lemmas().stream().flatMap(lemma -> lemma.proof().stream()).distinct().toList()) {
      lines.add("  " + printer.statement("lemma", proof.claims()));
      steps(Proof.of(proof.claims()), proof, new ArrayList<>(proof.roots()), printer)
          .forEach(line -> lines.add("    " + line));
      lines.add("  qed");
    }
    Refutation refutation = outcome.attempt().refutation();
    (refutation == null
            ? commands(start, outcome.attempt(), printer)
            : refutation(refutation, printer))
        .forEach(line -> lines.add("  " + line));
    String text = String.join("\n", lines);
    for (String word : List.of("cut", "disprove")) {
      if (before.tactics().hides(word)) {
        text = text.replaceAll("(?m)^( +)" + word + "(?= |$)", "$1" + word + "@builtin");
      }
    }
    return text;
  }

  private static List<String> refutation(Refutation refutation, Printer printer) {
    List<String> lines = new ArrayList<>(printer.refutation(refutation));
    refutation.theorems().stream()
        .flatMap(theorem -> theorem.proof().stream())
        .distinct()
        .forEach(
            proof ->
                lines.addAll(
                    steps(
                        Proof.of(proof.claims()), proof, new ArrayList<>(proof.roots()), printer)));
    return lines;
  }

  /**
   * The steps of the proof since the start, with a {@code case} wherever it turns to another goal.
   */
  private static List<String> steps(
      Proof start, Proof end, List<Proof.Goal> open, Printer printer) {
    List<String> lines = new ArrayList<>();
    for (Proof.Inference inference :
        end.inferences().stream().skip(start.inferences().size()).toList()) {
      if (inference.step() instanceof Step.InductTogether) {
        // One step, though it has an inference for each claim, and puts the goals back in order.
        if (inference.goal().equals(end.roots().get(0))) {
          lines.add(printer.step(inference.step()));
          open.clear();
        }
        open.addAll(inference.subgoals());
      } else {
        focus(inference.goal(), open, lines);
        lines.add(InferenceText.of(inference, printer));
        open.remove(0);
        open.addAll(0, inference.subgoals());
      }
    }
    return lines;
  }

  /** The steps, and then what gives the open goals the same order and the same names for atoms. */
  private static List<String> commands(ProofAttempt start, ProofAttempt end, Printer printer) {
    List<Proof.Goal> open = new ArrayList<>(start.proof().open());
    List<String> lines = steps(start.proof(), end.proof(), open, printer);
    List<Proof.Goal> wanted = end.proof().open();
    if (!open.equals(wanted)
        || wanted.stream()
            .map(Proof.Goal::judgment)
            .anyMatch(goal -> !end.names().in(goal).equals(start.names().in(goal)))) {
      for (int i = wanted.size() - 1; i >= 0; i--) {
        focus(wanted.get(i), open, lines);
        end.names()
            .in(wanted.get(i).judgment())
            .forEach((name, atom) -> lines.add("name " + atom + " as " + printer.name(name)));
      }
    }
    return lines;
  }

  private static void focus(Proof.Goal goal, List<Proof.Goal> open, List<String> lines) {
    int index = open.indexOf(goal);
    if (index > 0) {
      lines.add("case " + (index + 1));
      open.add(0, open.remove(index));
    }
  }
}
