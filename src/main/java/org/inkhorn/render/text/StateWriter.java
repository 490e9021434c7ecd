package org.inkhorn.render.text;

import org.inkhorn.syntax.print.Printer;
import org.inkhorn.workspace.state.State;

/** What the classes that write about one state share: the state, and how to spell and style it. */
abstract class StateWriter {
  final State state;
  final Printer printer;
  final TextStyle style;

  StateWriter(State state, TextStyle style) {
    this.state = state;
    this.printer = style.printer(state.scope());
    this.style = style;
  }
}
