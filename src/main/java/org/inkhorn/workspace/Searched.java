package org.inkhorn.workspace;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.syntax.Printer;
import org.inkhorn.tactic.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * What one {@code auto} did, as commands that do the same without a search.
 *
 * @param lemmas the names of the lemmas that it found
 * @param answered false for an {@code auto keep} that left its goal open
 */
record Searched(List<String> lemmas, String commands, boolean answered) {
  /** Null unless the command was a search that took steps or proved lemmas. */
  static @Nullable Searched of(State before, Transition done) {
    if (!(done.event() instanceof Transition.Stepped stepped)) {
      return null;
    }
    Outcome outcome = stepped.outcome();
    boolean answered = outcome.remark() instanceof Outcome.Found;
    if (outcome.attempt().refutation() != null
        || (!answered && !(outcome.remark() instanceof Outcome.NoAnswer))) {
      return null;
    }
    Printer printer = new Printer(before.scope(), Printer.Style.ASCII);
    List<String> lines = new ArrayList<>();
    for (Proof proof :
        outcome.lemmas().stream().flatMap(lemma -> lemma.proof().stream()).distinct().toList()) {
      lines.add("  " + printer.statement("lemma", proof.claims()));
      steps(proof, 0).forEach(step -> lines.add("    " + printer.step(step)));
      lines.add("  qed");
    }
    int earlier = before.current().orElseThrow().attempt().proof().inferences().size();
    steps(outcome.attempt().proof(), earlier).forEach(step -> lines.add("  " + printer.step(step)));
    return new Searched(
        outcome.lemmas().stream().map(lemma -> lemma.claim().name()).toList(),
        String.join("\n", lines),
        answered);
  }

  /** A simultaneous induction is one step, though it has an inference for each claim. */
  private static Stream<Step> steps(Proof proof, int from) {
    return proof.inferences().stream()
        .skip(from)
        .filter(
            inference ->
                !(inference.step() instanceof Step.InductTogether)
                    || inference.goal().equals(proof.roots().get(0)))
        .map(Proof.Inference::step);
  }

  /** Whether a replay could fail at these later lines if the search went another way. */
  boolean isNeededBy(List<Line> later) {
    return !answered
        || lemmas.stream()
            .map(name -> Pattern.compile("(?<!\\w)" + Pattern.quote(name) + "(?!\\w)"))
            .anyMatch(name -> later.stream().anyMatch(line -> line.mentions(name)));
  }
}
