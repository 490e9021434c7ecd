package org.inkhorn.workspace.interpreter;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.List;
import org.inkhorn.logic.Datatype;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.Provers;
import org.inkhorn.workspace.state.State;
import org.junit.jupiter.api.Test;

/** The library lives as long as the process, and an editor declares a type anew at each edit. */
class LibraryMemoryTest {
  private static final String SCRIPT =
      """
      import "std:list".
      type Colour = Red | Green.
      theorem t: append(Red :: xs, []) = Red :: xs.
        simp append_nil
      qed
      theorem u: append(append(xs, [Red]), []) = append(xs, [Red]).
        induction xs; simp append_nil
      qed
      """;

  @Test
  void theLibraryDoesNotKeepATypeThatItWasUsedAt() throws InterruptedException {
    // The first use also loads the library, and checks the lemmas that it needs.
    colourOfARun();
    WeakReference<Datatype> colour = colourOfARun();
    for (int round = 0; round < 20 && !colour.refersTo(null); round++) {
      System.gc();
      Thread.sleep(10);
      // A weak map drops the values of its dead keys only when it is next used.
      colourOfARun();
    }
    assertThat(colour.refersTo(null)).isTrue();
  }

  private static WeakReference<Datatype> colourOfARun() {
    try (Solver solver = new Z3Solver()) {
      Interpreter interpreter =
          new Interpreter(Provers.withoutSearch(solver), Path.of(""), List.of(Path.of("m.ih")));
      State state = State.EMPTY;
      for (CommandSplitter commands = new CommandSplitter(new Source("m.ih", SCRIPT));
          commands.hasNext(); ) {
        state = interpreter.run(state, commands.next()).state();
      }
      return new WeakReference<>(
          state.scope().theory().datatypes().stream()
              .filter(datatype -> datatype.name().equals("Colour"))
              .findFirst()
              .orElseThrow());
    }
  }
}
