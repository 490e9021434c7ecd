package org.inkhorn.tutorial;

import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.workspace.state.ProofDependencies;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;

/**
 * What passes an exercise: {@code prove NAME}, {@code refute NAME}, {@code close CASE} or {@code
 * run COMMAND}. The first two may go on with {@code by hand}, and then with {@code using TACTIC}.
 *
 * @param tactic empty if any will do
 */
public record PassCondition(String verb, String object, boolean byHand, String tactic) {
  private static final Pattern FORM =
      Pattern.compile("(prove|refute|close|run) (.+?)( by hand)?(?: using (.+))?");

  /** Where an exercise stands. Without a reason, one that has not passed is simply under way. */
  public record Mark(boolean passed, String reason) {
    static final Mark PASSED = new Mark(true, "");
    static final Mark POSTPONED = new Mark(false, "`sorry` only postpones a goal");
    static final Mark SEARCHED = new Mark(false, "this one is to be done without `auto`");
    static final Mark UNDER_WAY = new Mark(false, "");
  }

  static PassCondition read(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException("not a pass condition: " + text);
    }
    return new PassCondition(
        parts.group(1),
        parts.group(2),
        parts.group(3) != null,
        Objects.requireNonNullElse(parts.group(4), ""));
  }

  /** For the state after these commands were accepted. */
  public Mark mark(State state, String accepted) {
    if (verb.equals("run")) {
      return hasRun(object, accepted) ? Mark.PASSED : Mark.UNDER_WAY;
    }
    if (verb.equals("close")) {
      return state.current().map(this::closing).orElse(Mark.UNDER_WAY);
    }
    Result result =
        state.results().stream().filter(r -> r.name().equals(object)).findFirst().orElse(null);
    if (result == null) {
      return Mark.UNDER_WAY;
    }
    Set<Theorem> beneath =
        result instanceof Result.Established e ? ProofDependencies.beneath(e.theorem()) : Set.of();
    if (beneath.stream().anyMatch(theorem -> !theorem.sorries().isEmpty())) {
      return Mark.POSTPONED;
    }
    if (beneath.stream().anyMatch(theorem -> theorem.proof().isEmpty())) {
      return new Mark(false, "the proof rests on an assumption");
    }
    if (result instanceof Result.Refuted refuted && state.doubt(refuted.refutation()).isPresent()) {
      return new Mark(false, state.doubt(refuted.refutation()).get());
    }
    if (verb.equals("refute") != (result instanceof Result.Refuted)) {
      return new Mark(false, "the task is to " + verb + " " + object);
    }
    boolean searched =
        !result.techniques().isEmpty()
            || state.results().stream()
                .anyMatch(
                    r ->
                        r instanceof Result.Established e
                            && beneath.contains(e.theorem())
                            && (e.origin() == Result.Origin.FOUND || !e.techniques().isEmpty()));
    if (byHand && searched) {
      return Mark.SEARCHED;
    }
    return hasRun(tactic, accepted) || tactic.isEmpty()
        ? Mark.PASSED
        : new Mark(false, "this one is to be done with a tactic called `" + tactic + "`");
  }

  /**
   * Whether the exercise is a part of a longer walk, whose text needs the state of its solution.
   */
  boolean isStage() {
    return verb.equals("run") || verb.equals("close");
  }

  private Mark closing(Statement statement) {
    Proof proof = statement.attempt().proof();
    if (proof.open().stream().anyMatch(this::isInCase)
        || proof.inferences().stream().noneMatch(inference -> isInCase(inference.goal()))) {
      return Mark.UNDER_WAY;
    }
    return proof.inferences().stream().anyMatch(inference -> inference.step() instanceof Step.Sorry)
        ? Mark.POSTPONED
        : statement.techniques().isEmpty() ? Mark.PASSED : Mark.SEARCHED;
  }

  private boolean isInCase(Proof.Goal goal) {
    return goal.judgment().path().indexOf(object) == 0;
  }

  private static boolean hasRun(String command, String accepted) {
    return accepted
        .lines()
        .anyMatch(line -> line.replace(" ", "").startsWith(command.replace(" ", "")));
  }
}
