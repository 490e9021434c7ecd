package org.inkhorn.frontend.c;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.frontend.Problem;
import org.inkhorn.logic.Theory;
import org.inkhorn.syntax.Source;

/** Reads the subset of C that docs/c.md describes. */
public final class CFrontend implements Frontend {
  @Override
  public Problem read(Source source, Theory base, String prefix) {
    List<String> notes =
        new ArrayList<>(List.of("C's int is taken as unbounded, so nothing overflows"));
    Program program = FileParser.parse(Preprocessor.run(Lexer.tokens(source), notes));
    return new Translation(program, base, prefix).problem(notes);
  }

  @Override
  public List<String> notesOnImport() {
    return List.of(
        "a claim about a C function says nothing of a call that fails, exits, breaks an assumption or never returns");
  }
}
