package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.Native;
import java.lang.ref.WeakReference;
import org.inkhorn.Slow;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.state.State;
import org.junit.jupiter.api.Test;

@Slow
class LongSessionTest {
  /** Each has a datatype of its own, and asks Z3 once. */
  private static void doAndUndo(Session session, int from, int to) {
    for (int i = from; i < to; i++) {
      String text =
          "type T = A | B(f: Int, g: T).\nlemma l: t = B(n, u), n > "
              + i
              + " ==> t != A.\nvalid\nqed";
      new CommandSplitter(Sources.of("typed", text)).forEachRemaining(session::run);
      session.undo(4);
    }
  }

  @Test
  void tenThousandCommandsWithUndoLeaveNothingBehind() {
    try (Engine engine = new Engine(news -> {})) {
      Session session = new Session(engine);
      doAndUndo(session, 0, 1);
      long atFirst = Native.getEstimatedAllocSize();
      session.redo(4);
      WeakReference<State> early = new WeakReference<>(session.state());
      session.undo(4);
      doAndUndo(session, 1, 900);
      long growth = Native.getEstimatedAllocSize() - atFirst;
      doAndUndo(session, 900, 2100);
      assertThat(Native.getEstimatedAllocSize() - atFirst).isLessThan(growth);
      System.gc();
      assertThat(early.get()).isNull();
    }
  }
}
