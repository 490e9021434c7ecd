package org.inkhorn.workspace.files;

import java.util.List;
import org.inkhorn.kernel.Proof;
import org.inkhorn.workspace.state.State;

/**
 * Where in its proof a command worked.
 *
 * @param path the case that it acted on, or turned to
 * @param left the cases that it left in the place of that one
 */
public record CaseMove(List<String> path, List<List<String>> left) {
  public static final CaseMove NONE = new CaseMove(List.of(), List.of());

  static CaseMove of(State before, State after, boolean turns) {
    List<Proof.Goal> was = open(turns ? after : before);
    List<Proof.Goal> is = open(after);
    if (was.isEmpty()) {
      return NONE;
    }
    int left = Math.max(0, Math.min(is.size(), is.size() - was.size() + 1));
    return new CaseMove(
        was.get(0).judgment().path(),
        is.subList(0, left).stream().map(goal -> goal.judgment().path()).toList());
  }

  private static List<Proof.Goal> open(State state) {
    return state.current().map(current -> current.attempt().proof().open()).orElse(List.of());
  }

  /** Whether a case that it left is the same line of proof, only with the facts of some cuts. */
  boolean goesOnIn(List<String> later) {
    return later.stream().skip(path.size()).allMatch("use"::equals);
  }

  /** Whether it worked in the other's case, or beneath it. */
  boolean isWithin(CaseMove other) {
    return path.size() >= other.path.size()
        && path.subList(0, other.path.size()).equals(other.path);
  }
}
