package org.inkhorn.render.text;

import java.util.Set;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.workspace.state.State;

/** What the classes that write about one state share: the state, and how to spell and style it. */
abstract class StateWriter {
  final State state;
  final Printer printer;
  final TextStyle style;
  final TermRows terms;

  StateWriter(State state, TextStyle style) {
    this.state = state;
    this.printer = style.printer(state.scope()).withNotation().beside(atomNames(state));
    this.style = style;
    this.terms = new TermRows(state, style);
  }

  /** The names that the atoms of the current goal go by. */
  static Set<String> atomNames(State state) {
    return state.unfinished().map(attempt -> attempt.names().all(attempt.goal())).orElse(Set.of());
  }
}
