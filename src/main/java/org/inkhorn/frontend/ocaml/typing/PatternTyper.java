package org.inkhorn.frontend.ocaml.typing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.frontend.ocaml.parse.Syntax;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;

/** Types one pattern, and collects the variables that it binds. */
final class PatternTyper {
  private final Unifier unifier;
  private final TypeReader types;
  private final TypingScope scope;

  /** Both sides of an or-pattern share their binders. */
  private final Map<String, Binder> binders = new LinkedHashMap<>();

  private Set<String> bound = new HashSet<>();
  private boolean hasConstructor;

  PatternTyper(Unifier unifier, TypeReader types, TypingScope scope) {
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

  Pattern check(Syntax syntax, OcamlType type) {
    Place place = syntax.place();
    hasConstructor |=
        syntax instanceof Syntax.Construct
            || (syntax instanceof Syntax.Tuple unit && unit.items().isEmpty());
    TypedExpr constant = ConstructorLookup.constant(syntax);
    if (constant != null) {
      Unifier.expect(place, "pattern", constant.type(), type);
      return constant instanceof TypedExpr.Literal literal
          ? new Pattern.Equal(literal.term())
          : new Pattern.Built(((TypedExpr.Make) constant).constructor(), List.of());
    }
    if (syntax instanceof Syntax.Name name) {
      return Pattern.of(bind(place, name.name(), type));
    }
    if (syntax instanceof Syntax.Alias alias) {
      Binder binder = bind(place, alias.name(), unifier.liberal ? unifier.fresh() : type);
      Pattern inner = check(alias.inner(), type);
      Unifier.expect(place, "variable", binder.type, rebuilt(inner, type));
      return new Pattern.Bind(binder, inner);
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
      Constructor constructor = ConstructorLookup.constructor(construct, scope, type);
      return built(place, constructor, ConstructorLookup.arguments(construct, constructor), type);
    }
    if (syntax instanceof Syntax.Fields record) {
      Constructor owner = ConstructorLookup.owner(record, scope, type);
      Map<String, Syntax> written = ConstructorLookup.byLabel(record, owner);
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

  /** The type that OCaml gives to an alias: in {@code None as n}, n is an option of any type. */
  private OcamlType rebuilt(Pattern pattern, OcamlType matched) {
    if (pattern instanceof Pattern.Either either) {
      OcamlType left = rebuilt(either.left(), matched);
      return Unifier.unify(left, rebuilt(either.right(), matched)) ? left : matched;
    }
    if (!(pattern instanceof Pattern.Built built)) {
      return pattern instanceof Pattern.Bind bind ? rebuilt(bind.inner(), matched) : matched;
    }
    OcamlType type = unifier.fresh(matched.definition());
    for (int i = 0; i < built.fields().size(); i++) {
      OcamlType field = built.constructor().fieldsAt(matched).get(i);
      Unifier.unify(
          built.constructor().fieldsAt(type).get(i), rebuilt(built.fields().get(i), field));
    }
    return type;
  }

  private Pattern built(Place place, Constructor constructor, List<Syntax> fields, OcamlType type) {
    Unifier.expect(place, "pattern", unifier.fresh(constructor.definition()), type);
    List<Pattern> patterns = new ArrayList<>();
    for (OcamlType field : constructor.fieldsAt(type)) {
      patterns.add(check(fields.get(patterns.size()), field));
    }
    return new Pattern.Built(constructor, patterns);
  }

  private Pattern either(Syntax.Either either, OcamlType type) {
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

  private Binder bind(Place place, String name, OcamlType type) {
    if (!bound.add(name)) {
      throw new InputError(place, "the variable " + name + " is bound twice here");
    }
    Binder binder = binders.computeIfAbsent(name, unused -> unifier.binder(name, type));
    Unifier.expect(place, "variable", binder.type, type);
    return binder;
  }
}
