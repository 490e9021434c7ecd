package org.inkhorn.frontend.ocaml.typing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.inkhorn.frontend.ocaml.parse.Unsupported;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.parse.Spelling;
import org.jspecify.annotations.Nullable;

/** What the names mean at one point of a file. It never changes. */
final class TypingScope {
  enum Space {
    VALUE,
    CONSTRUCTOR,
    FIELD,
    TYPE,
    MODULE
  }

  /** A type's name stands for {@code body}, with its arguments put for the parameters. */
  record TypeName(List<OcamlType.Variable> parameters, OcamlType body) {
    static TypeName of(TypeDefinition definition) {
      return new TypeName(
          definition.parameters,
          new OcamlType.Named(definition, List.copyOf(definition.parameters)));
    }
  }

  /**
   * The meaning of a library name that is not read. It hides any other, except the library's own.
   */
  record Unread(TypingScope library) {}

  /** What {@code open} brings in is not exported. */
  private record Entry(Space space, String name, Object meaning, boolean exported) {}

  static final TypingScope EMPTY = new TypingScope(null, new Entry(Space.MODULE, "", "", false));

  private final @Nullable TypingScope outer;
  private final Entry entry;

  private TypingScope(@Nullable TypingScope outer, Entry entry) {
    this.outer = outer;
    this.entry = entry;
  }

  TypingScope with(Space space, String name, Object meaning) {
    return new TypingScope(this, new Entry(space, name, meaning, true));
  }

  TypingScope with(Collection<Binder> binders) {
    TypingScope scope = this;
    for (Binder binder : binders) {
      scope = scope.with(Space.VALUE, binder.name, binder);
    }
    return scope;
  }

  /** This scope with a module that holds what {@code inside} adds to it. */
  TypingScope withModule(String name, TypingScope inside) {
    return with(Space.MODULE, name, inside.since(this));
  }

  /** Without the values whose names start with an underscore, which are the prelude's own. */
  TypingScope published() {
    return keeping(EMPTY, kept -> !kept.name().startsWith("_"));
  }

  /** This scope with all the names of the module. They are exported for an {@code include}. */
  TypingScope opening(TypingScope module, boolean exported) {
    TypingScope scope = this;
    for (Entry e : module.entries(EMPTY)) {
      scope = new TypingScope(scope, new Entry(e.space(), e.name(), e.meaning(), exported));
    }
    return scope;
  }

  /** What has been exported since {@code start}. */
  TypingScope since(TypingScope start) {
    return keeping(start, Entry::exported);
  }

  private TypingScope keeping(TypingScope start, Predicate<Entry> test) {
    TypingScope scope = EMPTY;
    for (Entry added : entries(start)) {
      scope = test.test(added) ? new TypingScope(scope, added) : scope;
    }
    return scope;
  }

  /** Oldest first. */
  private List<Entry> entries(TypingScope start) {
    List<Entry> entries = new ArrayList<>();
    for (TypingScope scope = this; scope != null && !scope.equals(start); scope = scope.outer) {
      entries.add(scope.entry);
    }
    Collections.reverse(entries);
    return entries;
  }

  Binder value(Place place, String name) {
    return (Binder) meanings(place, Space.VALUE, name).get(0);
  }

  /** Null if the name, which may be qualified, means no value that is read. */
  @Nullable Binder find(String name) {
    int dot = firstDot(name);
    Object meaning =
        dot < 0 ? newest(Space.VALUE, name) : newest(Space.MODULE, name.substring(0, dot));
    return meaning instanceof TypingScope module
        ? module.find(name.substring(dot + 1))
        : meaning instanceof Binder binder ? binder : null;
  }

  private @Nullable Object newest(Space space, String name) {
    for (TypingScope scope = this; scope != null; scope = scope.outer) {
      if (scope.entry.space() == space && scope.entry.name().equals(name)) {
        return scope.entry.meaning();
      }
    }
    return null;
  }

  private static int firstDot(String name) {
    return Character.isUpperCase(name.charAt(0)) ? name.indexOf('.') : -1;
  }

  TypeName type(Place place, String name) {
    return (TypeName) meanings(place, Space.TYPE, name).get(0);
  }

  TypingScope module(Place place, String name) {
    return (TypingScope) meanings(place, Space.MODULE, name).get(0);
  }

  /** The constructors of that name, or of the records with that field, newest first. */
  List<Constructor> constructors(Place place, Space space, String name) {
    return meanings(place, space, name).stream().map(Constructor.class::cast).toList();
  }

  private List<Object> meanings(Place place, Space space, String name) {
    return meanings(place, space, "", name);
  }

  /** {@code path} leads to this scope. */
  private List<Object> meanings(Place place, Space space, String path, String name) {
    int dot = firstDot(name);
    List<Object> found = new ArrayList<>();
    Unread hiding = null;
    Space wantedSpace = dot < 0 ? space : Space.MODULE;
    String wanted = dot < 0 ? name : name.substring(0, dot);
    for (TypingScope scope = this;
        scope != null && (found.isEmpty() || space != Space.VALUE);
        scope = scope.outer) {
      if (scope.entry.space() == wantedSpace && scope.entry.name().equals(wanted)) {
        Object meaning = scope.entry.meaning();
        if (meaning instanceof Unread unread) {
          hiding = unread;
        } else if (hiding == null
            || !found.isEmpty()
            || meaning.equals(hiding.library().newest(wantedSpace, wanted))) {
          found.add(meaning);
        } else {
          throw new InputError(
              place,
              "an open or include of a library module hides the earlier "
                  + path
                  + wanted
                  + " with its own, which is outside the OCaml subset that Inkhorn reads");
        }
      }
    }
    if (found.isEmpty()) {
      Unsupported.check(place, name);
      List<String> known =
          entries(EMPTY).stream()
              .filter(e -> e.space() == wantedSpace && !(e.meaning() instanceof Unread))
              .map(Entry::name)
              .toList();
      String suggestion = Spelling.suggestion(wanted, known);
      throw new InputError(
          place,
          "unknown "
              + wantedSpace.name().toLowerCase(Locale.ROOT)
              + " "
              + path
              + wanted
              + (suggestion.isEmpty() && (dot >= 0 || !path.isEmpty())
                  ? "; docs/ocaml.md lists the part of the library that is known"
                  : suggestion));
    }
    return dot < 0
        ? found
        : ((TypingScope) found.get(0))
            .meanings(place, space, path + wanted + ".", name.substring(dot + 1));
  }
}
