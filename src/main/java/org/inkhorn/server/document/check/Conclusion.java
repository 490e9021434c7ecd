package org.inkhorn.server.document.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.frontend.Problem;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.server.document.text.DocumentText;
import org.inkhorn.server.document.text.Message;
import org.inkhorn.server.document.text.PlacedMessage;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.Verdict;

/**
 * What can be said only when a document has been checked to its end.
 *
 * @param unproved the statements that are worth a quick test, in order
 */
public record Conclusion(
    State state,
    List<PlacedMessage> messages,
    List<Refuted> refuted,
    List<CheckedCommand> unproved) {
  /** A claim that the script itself has refuted. */
  public record Refuted(CheckedCommand statement, ClaimTest.Failed failed) {}

  /** For a file in another language, or one that cannot be read. */
  static Conclusion ofOther(DocumentText text, Engine engine) {
    try {
      State state =
          engine.run(Deadline.never(), provers -> text.input().replay(provers, any -> {}));
      return new Conclusion(state, List.of(), List.of(), List.of());
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError failure) {
      return new Conclusion(
          State.EMPTY, List.of(PlacedMessage.error(failure)), List.of(), List.of());
    }
  }

  static Conclusion ofScript(List<CheckedCommand> checked, Surroundings end) {
    State state = end.state();
    Map<String, CheckedCommand> stating = new LinkedHashMap<>();
    for (CheckedCommand command : checked) {
      command.statement().ifPresent(s -> s.claims().forEach(c -> stating.put(c.name(), command)));
    }
    List<PlacedMessage> messages = new ArrayList<>();
    List<Refuted> refuted = new ArrayList<>();
    List<CheckedCommand> unproved = new ArrayList<>();
    for (GoalStatus goal : GoalStatus.of(state)) {
      CheckedCommand statement = stating.get(goal.name());
      Result result = goal.result().orElse(null);
      if (result instanceof Result.Refuted found && goal.verdict() == Verdict.REFUTED) {
        if (statement != null) {
          refuted.add(new Refuted(statement, ClaimTest.Failed.of(found, state)));
        }
        continue;
      }
      // A failed proof has its error already, and after a failed import the proof may yet come.
      boolean isTold = end.recovery().hasFailed(goal.name()) || end.recovery().isHalted();
      if (!isTold && !(result instanceof Result.Established)) {
        placeOf(goal.name(), statement == null ? state : statement.after().state())
            .ifPresent(
                place ->
                    messages.add(
                        PlacedMessage.warning(
                            place,
                            Message.Kind.OPEN_GOAL,
                            Spelling.name(goal.name()) + " is not proved: " + goal.reason())));
      }
      if (statement != null
          && (result == null || hasOwnSorry(result))
          && !end.waiting().contains(statement.statement().orElseThrow().name())) {
        unproved.add(statement);
      }
    }
    unproved.sort(Comparator.comparingInt(command -> command.own().start()));
    return new Conclusion(state, messages, refuted, unproved);
  }

  /** What rests only on another's sorry is false only if that one is. */
  private static boolean hasOwnSorry(Result result) {
    return result instanceof Result.Established established
        && established.theorem().sorries().contains(established.theorem());
  }

  /** Where an open claim of this state was stated. */
  static Optional<Place> placeOf(String claim, State state) {
    return state.open(claim).stream()
        .flatMap(statement -> statement.goals().stream())
        .filter(goal -> goal.claim().name().equals(claim))
        .map(Problem.Goal::place)
        .findFirst();
  }

  /** The counterexamples that are known by now. */
  public List<Refuted> counterexamples() {
    List<Refuted> all = new ArrayList<>(refuted);
    Set<ClaimTest> seen = new HashSet<>();
    for (CheckedCommand statement : unproved) {
      ClaimTest test = Objects.requireNonNull(statement.test());
      if (seen.add(test)) {
        test.failed().ifPresent(failed -> all.add(new Refuted(statement, failed)));
      }
    }
    return all;
  }

  public Optional<CheckedCommand> untested() {
    return unproved.stream().filter(s -> !Objects.requireNonNull(s.test()).isDone()).findFirst();
  }
}
