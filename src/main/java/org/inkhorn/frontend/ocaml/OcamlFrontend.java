package org.inkhorn.frontend.ocaml;

import java.util.List;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.frontend.Problem;
import org.inkhorn.logic.Theory;
import org.inkhorn.syntax.InputError;
import org.inkhorn.syntax.Place;
import org.inkhorn.syntax.Source;

/** Reads an OCaml program, and asks whether its {@code main} or its top level can fail. */
public final class OcamlFrontend implements Frontend {
  @Override
  public Problem read(Source source, Theory base, String prefix) {
    Place start = new Place(source.name(), 1, 1);
    try {
      Lexer lexer = new Lexer(source);
      List<Item> items = ItemParser.parse(lexer.tokens());
      Typer typer = new Typer();
      Program program = new Program(items, Prelude.scope(typer), typer);
      List<String> notes =
          lexer.attributes().stream()
              .limit(1)
              .map(first -> "attributes are skipped; the first is at " + first.brief())
              .toList();
      return Translation.of(program, base, prefix, start.fileName(), notes);
    } catch (InputError error) {
      throw new InputError(Prelude.visible(error.place().orElse(start), start), error.problem());
    } catch (StackOverflowError tooDeep) {
      throw new InputError(start, "this program is nested too deeply to be read");
    }
  }
}
