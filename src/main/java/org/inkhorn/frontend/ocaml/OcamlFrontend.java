package org.inkhorn.frontend.ocaml;

import java.util.List;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.ocaml.emit.OcamlTranslation;
import org.inkhorn.frontend.ocaml.parse.ItemParser;
import org.inkhorn.frontend.ocaml.parse.OcamlLexer;
import org.inkhorn.frontend.ocaml.typing.Prelude;
import org.inkhorn.frontend.ocaml.typing.TypedProgram;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;

/** Reads an OCaml program, and asks whether its {@code main} or its top level can fail. */
public final class OcamlFrontend implements Frontend {
  @Override
  public Problem read(Source source, Theory base, String prefix) {
    Place start = new Place(source.name(), 1, 1);
    try {
      OcamlLexer lexer = new OcamlLexer(source);
      TypedProgram program = TypedProgram.of(ItemParser.parse(lexer));
      List<String> notes =
          lexer.attributes().stream()
              .limit(1)
              .map(first -> "attributes are skipped; the first is at " + first.brief())
              .toList();
      return OcamlTranslation.of(program, base, prefix, start.fileName(), notes);
    } catch (InputError error) {
      throw new InputError(Prelude.visible(error.place().orElse(start), start), error.problem());
    } catch (StackOverflowError tooDeep) {
      throw new InputError(start, "this program is nested too deeply to be read");
    }
  }

  @Override
  public List<String> notesOnImport() {
    return List.of(
        "a claim about an OCaml function says nothing of a call that raises, fails, exits or never returns");
  }
}
