package org.inkhorn.frontend.ocaml.typing;

import java.util.List;
import org.inkhorn.frontend.ocaml.parse.ItemParser;
import org.inkhorn.frontend.ocaml.parse.OcamlLexer;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;
import org.inkhorn.source.Sources;

/**
 * The names that every file starts with: the built-in types, and the library that the resource
 * {@code prelude.ml} defines. {@link PrimitiveOp} says how to add to it.
 */
public final class Prelude {
  private static final String NAME = "<prelude>";
  private static final String FILE = "org/inkhorn/frontend/ocaml/typing/prelude.ml";

  /** The place of what the translation makes up. */
  public static final Place NOWHERE = new Place(NAME, 1, 1);

  private Prelude() {}

  public static boolean holds(Place place) {
    return place.file().equals(NAME);
  }

  /** The first place, unless only the second is in the user's file. */
  public static Place visible(Place inner, Place outer) {
    return holds(inner) ? outer : inner;
  }

  static TypingScope scope(Typer typer) {
    TypingScope scope = TypingScope.EMPTY;
    for (TypeDefinition definition :
        List.of(
            TypeDefinition.INT,
            TypeDefinition.FLOAT,
            TypeDefinition.BOOL,
            TypeDefinition.UNIT,
            TypeDefinition.STRING,
            TypeDefinition.EXN,
            TypeDefinition.LIST,
            TypeDefinition.OPTION)) {
      scope =
          scope.with(TypingScope.Space.TYPE, definition.name, TypingScope.TypeName.of(definition));
    }
    scope =
        scope
            .with(TypingScope.Space.CONSTRUCTOR, "[]", TypeDefinition.LIST.constructors.get(0))
            .with(TypingScope.Space.CONSTRUCTOR, "::", TypeDefinition.LIST.constructors.get(1));
    for (Constructor c : TypeDefinition.OPTION.constructors) {
      scope = scope.with(TypingScope.Space.CONSTRUCTOR, c.name(), c);
    }
    TypingScope predefined = scope;
    for (Constructor c :
        List.of(
            Constructor.ASSERT_FAILURE, Constructor.MATCH_FAILURE, Constructor.DIVISION_BY_ZERO)) {
      scope = scope.with(TypingScope.Space.CONSTRUCTOR, c.name(), c);
    }
    OcamlLexer lexer = new OcamlLexer(new Source(NAME, Sources.bundled(FILE).verbatim()));
    TypingScope library =
        new TypedProgram(ItemParser.parse(lexer), scope, typer).scope.since(predefined).published();
    TypingScope.Unread unread = new TypingScope.Unread(predefined.opening(library, true));
    for (String module : List.of("List", "Option", "Fun", "Int", "Random")) {
      library =
          library.with(
              TypingScope.Space.MODULE,
              module,
              UnreadNames.of(module, unread).opening(library.module(NOWHERE, module), true));
    }
    TypingScope stdlib = UnreadNames.of("Stdlib", unread).opening(library, true);
    return predefined
        .opening(library, true)
        .with(TypingScope.Space.MODULE, "Stdlib", stdlib)
        .with(TypingScope.Space.MODULE, "Pervasives", stdlib);
  }
}
