package org.inkhorn.server.document.check;

import java.util.List;
import org.inkhorn.logic.collections.Chunked;
import org.inkhorn.workspace.interpreter.Recovery;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Transition;

/**
 * What a command of a document is run in.
 *
 * @param origins the tactic definitions so far, as written, and the imported files. Where these are
 *     equal, so are the tactics and the library's lemmas, wherever in the text they stand.
 * @param waiting the statements whose proofs are put off until a search has ended
 */
public record Surroundings(Recovery recovery, List<Object> origins, List<String> waiting) {
  static final Surroundings START = new Surroundings(Recovery.START, List.of(), List.of());

  public State state() {
    return recovery.state();
  }

  boolean isWaiting() {
    return state().current().filter(current -> waiting.contains(current.name())).isPresent();
  }

  /** {@code searches}: whether the command was given up until its search has ended. */
  Surroundings after(String written, Recovery.Taken taken, boolean searches) {
    Transition done = taken.transition();
    Transition.Event event = done == null ? null : done.event();
    List<Object> more =
        event instanceof Transition.Imported imported
            ? List.of(written, imported.module())
            : event instanceof Transition.Defined ? List.of(written) : List.of();
    List<String> putOff =
        searches
            ? Chunked.concat(waiting, List.of(state().current().orElseThrow().name()))
            : waiting;
    if (event instanceof Transition.Aborted aborted) {
      putOff = putOff.stream().filter(name -> !name.equals(aborted.name())).toList();
    }
    return new Surroundings(taken.after(), Chunked.concat(origins, more), putOff);
  }
}
