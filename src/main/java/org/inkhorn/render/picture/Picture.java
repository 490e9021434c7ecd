package org.inkhorn.render.picture;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.shell.Exports;
import org.inkhorn.source.InputError;
import org.inkhorn.workspace.state.State;

/** The formats that proofs and counterexamples are drawn in. */
public enum Picture implements Exports.Drawing {
  LATEX,
  DOT,
  HTML;

  /** Writes scripts, and pictures in these formats. */
  public static final Exports EXPORTS = new Exports(Picture::of);

  /** The format that a file's extension asks for. */
  public static Optional<Picture> of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Optional.ofNullable(
        switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
          case ".tex" -> LATEX;
          case ".dot", ".gv" -> DOT;
          case ".html", ".htm" -> HTML;
          default -> null;
        });
  }

  /** Every statement of the state, with the lemmas that it uses. */
  @Override
  public String draw(State state) {
    List<Figure> figures = new Figures(state, TextStyle.PLAIN).all();
    if (figures.isEmpty()) {
      throw new InputError(null, "there is nothing to draw; state a theorem first");
    }
    return switch (this) {
      case LATEX -> LatexPicture.of(figures);
      case DOT -> DotPicture.of(figures);
      case HTML -> HtmlPicture.of(figures);
    };
  }
}
