package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.inkhorn.syntax.InputError;
import org.inkhorn.syntax.Place;
import org.jspecify.annotations.Nullable;

/** Types the bindings of one {@code let}, and sorts them into definitions and what must be run. */
final class Bindings {
  /** A value to compute and match. */
  record Run(Pattern pattern, Expr value, Place place) {}

  /** A larger constant is computed once, since copies of copies grow without bound. */
  private static final int MAX_DEFINITION_SIZE = 5000;

  private final Typer typer;
  private final Unifier unifier;
  private final Scope scope;
  private final @Nullable String path;
  private final List<Binder> binders = new ArrayList<>();
  private final List<Run> runs = new ArrayList<>();

  /** {@code path}: at the top level, that of the enclosing module; null inside an expression. */
  Bindings(Typer typer, Item.Values values, Scope scope, @Nullable String path) {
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

  Expr around(Expr body) {
    Expr whole = body;
    for (int i = runs.size() - 1; i >= 0; i--) {
      whole = Expr.let(runs.get(i).pattern(), runs.get(i).value(), whole, runs.get(i).place());
    }
    return whole;
  }

  private void recursive(List<Item.Binding> bindings) {
    List<Type.Variable> generics = unifier.enter();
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
      if (!(typer.check(value, scope.with(binders), binder.type) instanceof Expr.Fun fun)) {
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
    List<Type.Variable> generics = unifier.enter();
    Type type = unifier.fresh();
    PatternTyper patterns = typer.patterns(scope);
    Pattern pattern = patterns.check(binding.pattern(), type);
    int start = unifier.nextSerial();
    Expr written = typer.check(binding.value(), scope, type);
    binders.addAll(patterns.binders());
    Binder named =
        pattern instanceof Pattern.Bind bind && bind.inner().equals(Pattern.ANY)
            ? bind.binder()
            : null;
    int missing = named == null || path == null ? 0 : missingArguments(written);
    Expr value =
        missing == 0
            ? written
            : abstracted(
                type,
                missing,
                start,
                place,
                unifier,
                arguments -> new Expr.Apply(written, arguments, type.after(missing), place));
    boolean definable = named != null && isValue(value) && size(value) <= MAX_DEFINITION_SIZE;
    if (!definable && !(value instanceof Expr.Apply)) {
      unifier.holdBack(place, patterns.binders());
    }
    unifier.leave(List.of(type), definable);
    if (named != null
        && definable
        && (path != null || value instanceof Expr.Fun || !generics.isEmpty())) {
      named.generics = generics;
      define(named, value, Prelude.holds(place) ? Lambda.Role.INLINE : Lambda.Role.LOCAL);
    } else {
      // OCaml reads such a let as a match, unless it has an attribute.
      boolean isMatch = mayBeMatch && path == null && patterns.hasConstructor();
      runs.add(
          new Run(pattern, isMatch ? Typer.matchedAtOnce(binding.value(), value) : value, place));
    }
  }

  private void define(Binder binder, Expr value, Lambda.Role role) {
    binder.definition = value;
    if (value instanceof Expr.Fun fun) {
      fun.lambda().name = (path == null ? "" : path) + binder.name;
      fun.lambda().role = role;
    }
  }

  /** Whether evaluating it can neither fail, loop nor draw. */
  private static boolean isValue(Expr expr) {
    return expr instanceof Expr.Literal
        || expr instanceof Expr.Use
        || expr instanceof Expr.Fun
        || ((expr instanceof Expr.Make
                || (expr instanceof Expr.Primitive p && p.builtin().isArithmetic()))
            && expr.parts().stream().allMatch(Bindings::isValue));
  }

  private static int size(Expr value) {
    Expr definition = value instanceof Expr.Use use ? use.binder().definition : null;
    return definition != null
        ? size(definition)
        : value instanceof Expr.Fun ? 1 : 1 + value.parts().stream().mapToInt(Bindings::size).sum();
  }

  /** How many arguments a known function, applied to values, still waits for. */
  private static int missingArguments(Expr expr) {
    if (expr instanceof Expr.Apply apply) {
      return apply.arguments().stream().allMatch(a -> isValue(a) || missingArguments(a) > 0)
          ? Math.max(0, missingArguments(apply.function()) - apply.arguments().size())
          : 0;
    }
    return expr instanceof Expr.Use use && use.binder().definition instanceof Expr.Fun fun
        ? fun.lambda().parameters.size()
        : 0;
  }

  /** A function of that type, whose body is made from its first arguments. */
  static Expr.Fun abstracted(
      Type type,
      int arity,
      int start,
      Place place,
      Unifier unifier,
      Function<List<Expr>, Expr> body) {
    List<Binder> parameters =
        type.parameters().stream()
            .limit(arity)
            .map(parameter -> unifier.binder("", parameter))
            .toList();
    return new Expr.Fun(
        new Lambda(
            parameters.stream().map(Pattern::of).toList(),
            body.apply(parameters.stream().map(Binder::use).toList()),
            place,
            start,
            unifier.enclosing()),
        type);
  }
}
