package org.inkhorn.server.document.check;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.inkhorn.server.document.files.FileVersions;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Spares a document the commands that it has run before. Each is kept under its text and what it
 * acts on, so it is found again wherever it has moved. Only the document's own thread uses this.
 */
final class EarlierRuns {
  /** So many runs are kept beyond those in use, for the edit that is taken back. */
  private static final int SPARE = 400;

  /**
   * A command, and what it acts on.
   *
   * @param subject for a declaration the scope, and for any other command the proof so far
   * @param layout what else of its text matters
   */
  record Key(Object subject, String written, int layout) {
    static Key of(State state, Command command) {
      List<Token> tokens = command.tokens();
      String written =
          command
              .source()
              .text()
              .substring(tokens.get(0).start(), tokens.get(tokens.size() - 1).end());
      if (command.isDeclaration() || command.startsWith("def") || state.current().isEmpty()) {
        return new Key(state.scope(), written, command.place().column());
      }
      // A step with a block comment cannot be of format 1, in which some tactics do less.
      return new Key(
          state.current().get().attempt(), written, command.text().contains("/*") ? 1 : 0);
    }

    /** For the end of a proof that has failed. */
    static Key ofAdmitting(State state) {
      return new Key(state.current().orElseThrow().claims(), "", 0);
    }
  }

  private final Map<Key, EarlierRun> runs = new HashMap<>();
  private @Nullable SameContext lastCompared;
  private List<CheckedCommand> lastWhole = List.of();
  private int sizeWhenPruned;

  /**
   * {@code run} carries the command out on a state, and notes what it uses in {@code reads} and
   * {@code answers}. Both are filled even if it is not run.
   */
  Transition run(
      Surroundings at,
      Command command,
      Key key,
      FileVersions.Seen reads,
      List<KeptAnswer> answers,
      Function<State, Transition> run) {
    State state = at.state();
    if (command.startsWith("goal", "abort", "tactic")) {
      return run.apply(state);
    }
    EarlierRun earlier = runs.get(key);
    Transition done;
    if (earlier == null
        || !earlier.origins().equals(at.origins())
        || earlier.reads().isOutdated()) {
      done = run.apply(state);
    } else {
      reads.addAll(earlier.reads());
      Optional<Transition> repeated =
          earlier.isImport()
              ? Optional.of(importing(earlier, state, run))
              : earlier.repeatedOn(state, command.place().line(), () -> comparing(earlier, state));
      if (repeated.isPresent()) {
        answers.addAll(earlier.answers());
      }
      done = repeated.orElseGet(() -> run.apply(state));
    }
    runs.put(
        key,
        new EarlierRun(state, at.origins(), command.place(), done, reads, List.copyOf(answers)));
    return done;
  }

  /** The file is not read again, but what it establishes is joined to the present state. */
  private Transition importing(EarlierRun earlier, State state, Function<State, Transition> run) {
    if (state.equals(earlier.before())) {
      return earlier.done();
    }
    State old = earlier.done().state();
    Transition done = run.apply(state.remembering(old.modules()));
    return comparing(earlier, state).hasSameClaims(earlier.before(), state)
        ? new Transition(done.state().declaring(old.scope()), done.event(), done.warnings())
        : done;
  }

  /** As {@link Recovery.Runner#admit}, so that a proof that fails again gives the same theorem. */
  State admit(State state, Place place, Supplier<State> admit) {
    Key key = Key.ofAdmitting(state);
    EarlierRun earlier = runs.get(key);
    State restarted = state.at(state.current().orElseThrow().aborted().takenUp());
    State after =
        Optional.ofNullable(earlier).flatMap(run -> run.concluding(restarted)).orElseGet(admit);
    Transition done = new Transition(after, new Transition.Quiet());
    runs.put(key, new EarlierRun(state, List.of(), place, done, FileVersions.Seen.NONE, List.of()));
    return after;
  }

  private SameContext comparing(EarlierRun earlier, State state) {
    SameContext context = lastCompared;
    if (context == null || !context.isOf(earlier.before(), state)) {
      context = new SameContext(earlier.before(), state);
      lastCompared = context;
    }
    return context;
  }

  /** Now and then, forgets the runs that neither these commands nor the last whole check had. */
  void prune(List<CheckedCommand> checked, boolean whole) {
    if (whole || checked.size() > lastWhole.size()) {
      lastWhole = checked;
    }
    if (runs.size() > sizeWhenPruned + Math.max(SPARE, sizeWhenPruned / 2)) {
      Set<Key> used = new HashSet<>();
      for (List<CheckedCommand> commands : List.of(checked, lastWhole)) {
        for (CheckedCommand command : commands) {
          used.add(command.key());
          State state = command.before().state();
          if (command.transition().isEmpty() && state.current().isPresent()) {
            used.add(Key.ofAdmitting(state));
          }
        }
      }
      runs.keySet().retainAll(used);
      sizeWhenPruned = runs.size();
    }
  }
}
