package org.inkhorn.frontend.c;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.c.emit.CTranslation;
import org.inkhorn.frontend.c.lower.Lowering;
import org.inkhorn.frontend.c.parse.CLexer;
import org.inkhorn.frontend.c.parse.CProgram;
import org.inkhorn.frontend.c.parse.FileParser;
import org.inkhorn.frontend.c.parse.Preprocessor;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.Source;

/** Reads the subset of C that docs/c.md describes. */
public final class CFrontend implements Frontend {
  @Override
  public Problem read(Source source, Theory base, String prefix) {
    List<String> notes =
        new ArrayList<>(List.of("C's int is taken as unbounded, so nothing overflows"));
    CProgram program =
        FileParser.parse(Preprocessor.run(CLexer.tokens(source), notes), Lowering::constant);
    return new CTranslation(program, base, prefix).problem(notes);
  }

  @Override
  public List<String> notesOnImport() {
    return List.of(
        "a claim about a C function says nothing of a call that fails, exits, breaks an assumption or never returns");
  }
}
