package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.syntax.InputError;
import org.inkhorn.syntax.Place;

/** Types one pattern, and collects the variables that it binds. */
final class PatternTyper {
  private final Unifier unifier;
  private final TypeReader types;
  private final Scope scope;

  /** Both sides of an or-pattern share their binders. */
  private final Map<String, Binder> binders = new LinkedHashMap<>();

  private Set<String> bound = new HashSet<>();
  private boolean hasConstructor;

  PatternTyper(Unifier unifier, TypeReader types, Scope scope) {
    this.unifier = unifier;
    this.types = types;
    this.scope = scope;
  }

  boolean hasConstructor() {
    return hasConstructor;
  }

  Collection<Binder> binders() {
    return binders.values();
  }

  Pattern check(Syntax syntax, Type type) {
    Place place = syntax.place();
    hasConstructor |=
        syntax instanceof Syntax.Construct
            || (syntax instanceof Syntax.Tuple unit && unit.items().isEmpty());
    Expr constant = Members.constant(syntax);
    if (constant != null) {
      Unifier.expect(place, "pattern", constant.type(), type);
      return constant instanceof Expr.Literal literal
          ? new Pattern.Equal(literal.term())
          : new Pattern.Built(((Expr.Make) constant).constructor(), List.of());
    }
    if (syntax instanceof Syntax.Name name) {
      return Pattern.of(bind(place, name.name(), type));
    }
    if (syntax instanceof Syntax.Alias alias) {
      return new Pattern.Bind(bind(place, alias.name(), type), check(alias.inner(), type));
    }
    if (syntax instanceof Syntax.Annotated annotated) {
      Unifier.expect(place, "pattern", types.annotation(annotated.type(), scope, unifier), type);
      return check(annotated.inner(), type);
    }
    if (syntax instanceof Syntax.Either either) {
      return either(either, type);
    }
    if (syntax instanceof Syntax.Tuple tuple) {
      return built(place, Constructor.tuple(tuple.items().size()), tuple.items(), type);
    }
    if (syntax instanceof Syntax.Construct construct) {
      Constructor constructor = Members.constructor(construct, scope, type);
      return built(place, constructor, Members.arguments(construct, constructor), type);
    }
    if (syntax instanceof Syntax.Fields record) {
      Constructor owner = Members.owner(record, scope, type);
      Map<String, Syntax> written = Members.byLabel(record, owner);
      return built(
          place,
          owner,
          owner.labels().stream()
              .map(label -> written.getOrDefault(label, new Syntax.Wildcard(place)))
              .toList(),
          type);
    }
    return Pattern.ANY;
  }

  private Pattern built(Place place, Constructor constructor, List<Syntax> fields, Type type) {
    Unifier.expect(place, "pattern", unifier.fresh(constructor.family()), type);
    List<Pattern> patterns = new ArrayList<>();
    for (Type field : constructor.fieldsAt(type)) {
      patterns.add(check(fields.get(patterns.size()), field));
    }
    return new Pattern.Built(constructor, patterns);
  }

  private Pattern either(Syntax.Either either, Type type) {
    Set<String> before = new HashSet<>(bound);
    Pattern left = check(either.left(), type);
    Set<String> afterLeft = bound;
    bound = before;
    Pattern right = check(either.right(), type);
    if (!bound.equals(afterLeft)) {
      throw new InputError(either.place(), "both sides of this | must bind the same variables");
    }
    return new Pattern.Either(left, right);
  }

  private Binder bind(Place place, String name, Type type) {
    if (!bound.add(name)) {
      throw new InputError(place, "the variable " + name + " is bound twice here");
    }
    Binder binder = binders.computeIfAbsent(name, unused -> unifier.binder(name, type));
    Unifier.expect(place, "variable", binder.type, type);
    return binder;
  }
}
