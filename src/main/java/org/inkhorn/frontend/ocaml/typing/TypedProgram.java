package org.inkhorn.frontend.ocaml.typing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.frontend.ocaml.parse.Item;
import org.inkhorn.source.Place;
import org.jspecify.annotations.Nullable;

/** A typed file. */
public final class TypedProgram {
  /** The last {@code main} outside any module, and how many runs come before it is defined. */
  public record Main(Binder binder, int after, Place place) {}

  public final List<LetTyper.Run> runs = new ArrayList<>();
  public final List<TypeDefinition> definitions = new ArrayList<>();
  public final List<Constructor> exceptions = new ArrayList<>();

  /** The top-level functions that no later one hides. */
  public final Map<String, Binder> functions = new LinkedHashMap<>();

  /** The names that have passed from such a function to one without a predicate of that name. */
  public final Set<String> hidden = new HashSet<>();

  final TypingScope scope;
  public @Nullable Main main;
  private final Typer typer;
  private final Map<String, Binder> lastDefined = new HashMap<>();

  /** Infers the types of a parsed file. Throws an {@code InputError} at the first fault. */
  public static TypedProgram of(List<Item> items) {
    Typer typer = new Typer(false);
    TypingScope prelude = Prelude.scope(typer);
    TypedProgram program = new TypedProgram(items, prelude, typer);
    if (program.main != null) {
      MainType.requireGeneral(
          program.main,
          Objects.requireNonNull(new TypedProgram(items, prelude, new Typer(true)).main));
    }
    return program;
  }

  TypedProgram(List<Item> items, TypingScope start, Typer typer) {
    this.typer = typer;
    this.scope = read(items, start, "");
    TypingScope exports = scope.since(start);
    for (Map.Entry<String, Binder> function : lastDefined.entrySet()) {
      Binder visible = exports.find(function.getKey());
      if (visible != null
          && !visible.equals(function.getValue())
          && visible.type.is(TypeDefinition.ARROW)) {
        functions.remove(function.getKey());
        hidden.add(function.getKey());
      }
    }
  }

  private TypingScope read(List<Item> items, TypingScope start, String path) {
    TypingScope current = start;
    for (Item item : items) {
      typer.types.forgetVariables();
      current = read(item, current, path);
    }
    return current;
  }

  private TypingScope read(Item item, TypingScope outer, String path) {
    if (item instanceof Item.Values values) {
      return outer.with(bind(values, outer, path));
    }
    if (item instanceof Item.Types types) {
      return typer.types.define(types, outer, path, definitions);
    }
    if (item instanceof Item.External external) {
      return outer.with(List.of(Externals.declare(external, outer, typer)));
    }
    if (item instanceof Item.Structure structure) {
      return outer.withModule(
          structure.name(), read(structure.items(), outer, path + structure.name() + "."));
    }
    if (item instanceof Item.Open open) {
      TypingScope module = outer.module(open.place(), open.module());
      return open.alias().isEmpty()
          ? outer.opening(module, open.exported())
          : outer.with(TypingScope.Space.MODULE, open.alias(), module);
    }
    Item.Member member = ((Item.NewException) item).constructor();
    Constructor exception =
        Constructor.exception(
            path + member.name(),
            typer.types.fields(member, outer, List.of(), List.of()),
            typer.unifier.nextSerial());
    exceptions.add(exception);
    return outer.with(TypingScope.Space.CONSTRUCTOR, member.name(), exception);
  }

  private List<Binder> bind(Item.Values values, TypingScope outer, String path) {
    LetTyper bindings = new LetTyper(typer, values, outer, path);
    runs.addAll(bindings.runs());
    for (Binder binder : bindings.binders()) {
      functions.remove(path + binder.name);
      if (binder.definition instanceof TypedExpr.Fun) {
        functions.put(path + binder.name, binder);
        lastDefined.put(path + binder.name, binder);
      }
      if (path.isEmpty() && binder.name.equals("main")) {
        main = new Main(binder, runs.size(), values.bindings().get(0).pattern().place());
      }
    }
    return bindings.binders();
  }
}
