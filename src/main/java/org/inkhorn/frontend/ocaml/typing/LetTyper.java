package org.inkhorn.frontend.ocaml.typing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.inkhorn.frontend.ocaml.parse.Item;
import org.inkhorn.frontend.ocaml.parse.Syntax;
import org.inkhorn.frontend.ocaml.parse.Unsupported;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.jspecify.annotations.Nullable;

/** Types the bindings of one {@code let}, and sorts them into definitions and what must be run. */
public final class LetTyper {
  /** A value to compute and match. */
  public record Run(Pattern pattern, TypedExpr value, Place place) {}

  /** A larger constant is computed once, since copies of copies grow without bound. */
  private static final int MAX_DEFINITION_SIZE = 5000;

  private final Typer typer;
  private final Unifier unifier;
  private final TypingScope scope;
  private final @Nullable String path;
  private final List<Binder> binders = new ArrayList<>();
  private final List<Run> runs = new ArrayList<>();

  /** {@code path}: at the top level, that of the enclosing module; null inside an expression. */
  LetTyper(Typer typer, Item.Values values, TypingScope scope, @Nullable String path) {
    this.typer = typer;
    this.unifier = typer.unifier;
    this.scope = scope;
    this.path = path;
    if (values.recursive()) {
      recursive(values.bindings());
    } else {
      boolean mayBeMatch = values.bindings().size() == 1 && !values.attributed();
      values.bindings().forEach(binding -> plain(binding, mayBeMatch));
    }
    if (binders.stream().map(binder -> binder.name).distinct().count() < binders.size()) {
      throw new InputError(
          values.bindings().get(0).pattern().place(), "this let binds a name twice");
    }
  }

  List<Binder> binders() {
    return binders;
  }

  List<Run> runs() {
    return runs;
  }

  TypedExpr around(TypedExpr body) {
    TypedExpr whole = body;
    for (int i = runs.size() - 1; i >= 0; i--) {
      whole = TypedExpr.let(runs.get(i).pattern(), runs.get(i).value(), whole, runs.get(i).place());
    }
    return whole;
  }

  private void recursive(List<Item.Binding> bindings) {
    List<OcamlType.Variable> generics = unifier.enter();
    for (Item.Binding binding : bindings) {
      Pattern pattern = typer.patterns(scope).check(binding.pattern(), unifier.fresh());
      if (!(pattern instanceof Pattern.Bind bind)) {
        throw new InputError(binding.pattern().place(), "let rec must bind a name");
      }
      bind.binder().generics = generics;
      binders.add(bind.binder());
    }
    for (int i = 0; i < bindings.size(); i++) {
      Binder binder = binders.get(i);
      Syntax value = bindings.get(i).value();
      if (!(typer.check(value, scope.with(binders), binder.type) instanceof TypedExpr.Fun fun)) {
        throw Unsupported.at(value.place(), "recursive values other than functions");
      }
      define(binder, fun, Lambda.Role.LOCAL);
    }
    unifier.leave(binders.stream().map(binder -> binder.type).toList(), true);
  }

  private void plain(Item.Binding binding, boolean mayBeMatch) {
    Place place = binding.pattern().place();
    if (path != null) {
      typer.types.forgetVariables();
    }
    List<OcamlType.Variable> generics = unifier.enter();
    OcamlType type = unifier.fresh();
    PatternTyper patterns = typer.patterns(scope);
    Pattern pattern = patterns.check(binding.pattern(), type);
    int start = unifier.nextSerial();
    TypedExpr written = typer.check(binding.value(), scope, type);
    binders.addAll(patterns.binders());
    Binder named =
        pattern instanceof Pattern.Bind bind && bind.inner().equals(Pattern.ANY)
            ? bind.binder()
            : null;
    int missing = named == null || path == null ? 0 : missingArguments(written);
    TypedExpr value =
        missing == 0
            ? written
            : abstracted(
                type,
                missing,
                start,
                place,
                unifier,
                arguments -> new TypedExpr.Apply(written, arguments, type.after(missing), place));
    boolean definable = named != null && isValue(value) && size(value) <= MAX_DEFINITION_SIZE;
    if (definable) {
      unifier.leave(List.of(type), true);
    } else {
      // OCaml does not generalise what the result of a call takes as arguments.
      unifier.weaken(value instanceof TypedExpr.Apply ? type.parameters() : List.of());
      unifier.leavePattern(type, patterns.binders());
    }
    if (named != null
        && definable
        && (path != null || value instanceof TypedExpr.Fun || !generics.isEmpty())) {
      named.generics = generics;
      define(named, value, Prelude.holds(place) ? Lambda.Role.INLINE : Lambda.Role.LOCAL);
    } else {
      // OCaml reads such a let as a match, unless it has an attribute.
      boolean isMatch = mayBeMatch && path == null && patterns.hasConstructor();
      runs.add(
          new Run(pattern, isMatch ? Typer.matchedAtOnce(binding.value(), value) : value, place));
    }
  }

  private void define(Binder binder, TypedExpr value, Lambda.Role role) {
    binder.definition = value;
    if (value instanceof TypedExpr.Fun fun) {
      fun.lambda().name = (path == null ? "" : path) + binder.name;
      fun.lambda().role = role;
    }
  }

  /** Whether evaluating it can neither fail, loop nor draw. */
  private static boolean isValue(TypedExpr expr) {
    return expr instanceof TypedExpr.Literal
        || expr instanceof TypedExpr.Use
        || expr instanceof TypedExpr.Fun
        || ((expr instanceof TypedExpr.Make
                || (expr instanceof TypedExpr.Primitive p && p.op().isArithmetic()))
            && expr.parts().stream().allMatch(LetTyper::isValue));
  }

  private static int size(TypedExpr value) {
    TypedExpr definition = value instanceof TypedExpr.Use use ? use.binder().definition : null;
    return definition != null
        ? size(definition)
        : value instanceof TypedExpr.Fun
            ? 1
            : 1 + value.parts().stream().mapToInt(LetTyper::size).sum();
  }

  /** How many arguments a known function, applied to values, still waits for. */
  private static int missingArguments(TypedExpr expr) {
    if (expr instanceof TypedExpr.Apply apply) {
      return apply.arguments().stream().allMatch(a -> isValue(a) || missingArguments(a) > 0)
          ? Math.max(0, missingArguments(apply.function()) - apply.arguments().size())
          : 0;
    }
    return expr instanceof TypedExpr.Use use && use.binder().definition instanceof TypedExpr.Fun fun
        ? fun.lambda().parameters.size()
        : 0;
  }

  /** A function of that type, whose body is made from its first arguments. */
  static TypedExpr.Fun abstracted(
      OcamlType type,
      int arity,
      int start,
      Place place,
      Unifier unifier,
      Function<List<TypedExpr>, TypedExpr> body) {
    List<Binder> parameters =
        type.parameters().stream()
            .limit(arity)
            .map(parameter -> unifier.binder("", parameter))
            .toList();
    return new TypedExpr.Fun(
        new Lambda(
            parameters.stream().map(Pattern::of).toList(),
            body.apply(parameters.stream().map(Binder::use).toList()),
            place,
            start,
            unifier.enclosing()),
        type);
  }
}
