package org.inkhorn.frontend.ocaml;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.inkhorn.syntax.Place;
import org.inkhorn.syntax.Source;

/** The names that every file starts with. */
final class Prelude {
  private static final String NAME = "<prelude>";

  /** The place of what the translation makes up. */
  static final Place NOWHERE = new Place(NAME, 1, 1);

  private Prelude() {}

  static boolean holds(Place place) {
    return place.file().equals(NAME);
  }

  /** The first place, unless only the second is in the user's file. */
  static Place visible(Place inner, Place outer) {
    return holds(inner) ? outer : inner;
  }

  static Scope scope(Typer typer) {
    Scope scope = Scope.EMPTY;
    for (Family family :
        List.of(
            Family.INT,
            Family.FLOAT,
            Family.BOOL,
            Family.UNIT,
            Family.STRING,
            Family.EXN,
            Family.LIST,
            Family.OPTION)) {
      scope = scope.with(Scope.Space.TYPE, family.name, Scope.TypeName.of(family));
    }
    scope =
        scope
            .with(Scope.Space.CONSTRUCTOR, "[]", Family.LIST.constructors.get(0))
            .with(Scope.Space.CONSTRUCTOR, "::", Family.LIST.constructors.get(1));
    for (Constructor c : Family.OPTION.constructors) {
      scope = scope.with(Scope.Space.CONSTRUCTOR, c.name(), c);
    }
    Scope predefined = scope;
    for (Constructor c :
        List.of(
            Constructor.ASSERT_FAILURE, Constructor.MATCH_FAILURE, Constructor.DIVISION_BY_ZERO)) {
      scope = scope.with(Scope.Space.CONSTRUCTOR, c.name(), c);
    }
    Scope library =
        new Program(ItemParser.parse(new Lexer(new Source(NAME, text()))), scope, typer)
            .scope
            .since(predefined)
            .published();
    Scope.Unread unread = new Scope.Unread(predefined.opening(library, true));
    for (String module : List.of("List", "Option", "Fun", "Int", "Random")) {
      library =
          library.with(
              Scope.Space.MODULE,
              module,
              UnreadNames.of(module, unread).opening(library.module(NOWHERE, module), true));
    }
    Scope stdlib = UnreadNames.of("Stdlib", unread).opening(library, true);
    return predefined
        .opening(library, true)
        .with(Scope.Space.MODULE, "Stdlib", stdlib)
        .with(Scope.Space.MODULE, "Pervasives", stdlib);
  }

  private static String text() {
    try (InputStream in = Objects.requireNonNull(Prelude.class.getResourceAsStream("prelude.ml"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
