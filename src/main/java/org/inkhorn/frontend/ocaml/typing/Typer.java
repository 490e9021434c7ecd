package org.inkhorn.frontend.ocaml.typing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.ocaml.parse.Syntax;
import org.inkhorn.logic.Terms;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;

/** Infers the types of expressions, by Hindley-Milner inference, and resolves their names. */
final class Typer {
  final Unifier unifier;
  final TypeReader types = new TypeReader();

  Typer(boolean liberal) {
    unifier = new Unifier(liberal);
  }

  PatternTyper patterns(TypingScope scope) {
    return new PatternTyper(unifier, types, scope);
  }

  TypedExpr infer(Syntax syntax, TypingScope scope) {
    return check(syntax, scope, unifier.fresh());
  }

  TypedExpr check(Syntax syntax, TypingScope scope, OcamlType expected) {
    TypedExpr expr = elaborate(syntax, scope, expected);
    Unifier.expect(syntax.place(), "expression", expr.type(), expected);
    return expr;
  }

  /** The expected type is passed inwards, so that an error is reported at the smallest part. */
  private TypedExpr elaborate(Syntax syntax, TypingScope scope, OcamlType expected) {
    Place place = syntax.place();
    TypedExpr constant = ConstructorLookup.constant(syntax);
    if (constant != null) {
      return constant;
    }
    if (syntax instanceof Syntax.Name name) {
      return Externals.value(unifier.use(scope.value(place, name.name())), place, unifier);
    }
    if (syntax instanceof Syntax.Apply apply) {
      return apply(apply, scope);
    }
    if (syntax instanceof Syntax.Fun fun) {
      return function(fun, scope, expected);
    }
    if (syntax instanceof Syntax.Match match) {
      return match(match, scope, expected);
    }
    if (syntax instanceof Syntax.Let let) {
      LetTyper bindings = new LetTyper(this, let.values(), scope, null);
      return bindings.around(check(let.body(), scope.with(bindings.binders()), expected));
    }
    if (syntax instanceof Syntax.If branch) {
      TypedExpr condition = check(branch.condition(), scope, TypeDefinition.BOOL.of());
      TypedExpr yes =
          check(branch.yes(), scope, branch.no() == null ? TypeDefinition.UNIT.of() : expected);
      return new TypedExpr.If(
          condition,
          yes,
          branch.no() == null ? TypedExpr.tuple(List.of()) : check(branch.no(), scope, expected),
          yes.type());
    }
    if (syntax instanceof Syntax.Assert assertion) {
      TypedExpr condition = check(assertion.condition(), scope, TypeDefinition.BOOL.of());
      boolean never =
          condition instanceof TypedExpr.Literal literal && literal.term().equals(Terms.FALSE);
      return new TypedExpr.Primitive(
          PrimitiveOp.ASSERT,
          List.of(condition),
          never ? expected : TypeDefinition.UNIT.of(),
          place);
    }
    if (syntax instanceof Syntax.Annotated annotated) {
      return check(annotated.inner(), scope, types.annotation(annotated.type(), scope, unifier));
    }
    if (syntax instanceof Syntax.Open open) {
      return check(open.body(), scope.opening(scope.module(place, open.module()), false), expected);
    }
    if (syntax instanceof Syntax.Tuple tuple) {
      return make(Constructor.tuple(tuple.items().size()), tuple.items(), scope, expected);
    }
    if (syntax instanceof Syntax.Construct construct) {
      Constructor constructor = ConstructorLookup.constructor(construct, scope, expected);
      return make(
          constructor, ConstructorLookup.arguments(construct, constructor), scope, expected);
    }
    return syntax instanceof Syntax.Select select
        ? select(select, scope)
        : fields((Syntax.Fields) syntax, scope, expected);
  }

  private OcamlType instance(TypeDefinition definition, OcamlType expected) {
    return expected.is(definition) ? expected : unifier.fresh(definition);
  }

  private TypedExpr make(
      Constructor constructor, List<Syntax> arguments, TypingScope scope, OcamlType expected) {
    OcamlType type = instance(constructor.definition(), expected);
    List<TypedExpr> fields = new ArrayList<>();
    for (OcamlType field : constructor.fieldsAt(type)) {
      fields.add(check(arguments.get(fields.size()), scope, field));
    }
    return new TypedExpr.Make(constructor, fields, type, false);
  }

  private List<Binder> fieldsOf(TypedExpr subject, Constructor owner, Place place) {
    Unifier.expect(place, "expression", subject.type(), unifier.fresh(owner.definition()));
    List<Binder> binders = new ArrayList<>();
    for (OcamlType field : owner.fieldsAt(subject.type())) {
      binders.add(unifier.binder(owner.labels().get(binders.size()), field));
    }
    return binders;
  }

  private static TypedExpr unpack(
      TypedExpr subject, Constructor owner, List<Binder> fields, TypedExpr body, Place place) {
    return TypedExpr.let(
        new Pattern.Built(owner, fields.stream().map(Pattern::of).toList()), subject, body, place);
  }

  private TypedExpr select(Syntax.Select select, TypingScope scope) {
    TypedExpr subject = infer(select.subject(), scope);
    Constructor owner =
        ConstructorLookup.owner(select.place(), select.field(), scope, subject.type());
    List<Binder> fields = fieldsOf(subject, owner, select.place());
    return unpack(
        subject,
        owner,
        fields,
        fields.get(owner.labels().indexOf(Identifiers.unqualified(select.field()))).use(),
        select.place());
  }

  private TypedExpr fields(Syntax.Fields record, TypingScope scope, OcamlType expected) {
    Place place = record.place();
    TypedExpr base = record.base() == null ? null : infer(record.base(), scope);
    Constructor owner =
        ConstructorLookup.owner(record, scope, base == null ? expected : base.type());
    Map<String, Syntax> written = ConstructorLookup.byLabel(record, owner);
    List<Binder> old = base == null ? List.of() : fieldsOf(base, owner, place);
    OcamlType type = instance(owner.definition(), expected);
    List<TypedExpr> fields = new ArrayList<>();
    for (OcamlType field : owner.fieldsAt(type)) {
      String label = owner.labels().get(fields.size());
      Syntax value = written.get(label);
      if (value == null && base == null) {
        throw new InputError(place, "this record lacks the field " + label);
      }
      TypedExpr expr = value == null ? old.get(fields.size()).use() : check(value, scope, field);
      Unifier.expect(place, "record's field " + label, expr.type(), field);
      fields.add(expr);
    }
    TypedExpr made = new TypedExpr.Make(owner, fields, type, false);
    return base == null ? made : unpack(base, owner, old, made, place);
  }

  private TypedExpr apply(Syntax.Apply apply, TypingScope scope) {
    Place place = apply.function().place();
    TypedExpr function =
        apply.function() instanceof Syntax.Name name
            ? unifier.use(scope.value(place, name.name()))
            : infer(apply.function(), scope);
    OcamlType type = function.type();
    List<TypedExpr> arguments = new ArrayList<>();
    for (Syntax argument : apply.arguments()) {
      if (!Unifier.unify(type, unifier.fresh(TypeDefinition.ARROW))) {
        throw new InputError(
            place,
            "type error: this has type "
                + new TypeText().of(function.type())
                + (arguments.isEmpty()
                    ? " and is not a function"
                    : " and is applied to too many arguments"));
      }
      arguments.add(check(argument, scope, type.arguments().get(0)));
      type = type.after(1);
    }
    // Behind a let or an open, an operator is a function like any other.
    return Externals.hasOwnOrder(function) && !(apply.function().bare() instanceof Syntax.Name)
        ? new TypedExpr.Apply(function, arguments, type, place)
        : Externals.apply(function, arguments, type, place, unifier);
  }

  private TypedExpr.Case arm(
      Syntax.Case arm, OcamlType subject, TypingScope scope, OcamlType result) {
    PatternTyper patterns = patterns(scope);
    unifier.enter();
    OcamlType matched = unifier.renewed(subject);
    Pattern pattern = patterns.check(arm.pattern(), matched);
    unifier.leavePattern(matched, patterns.binders());
    TypingScope inner = scope.with(patterns.binders());
    return new TypedExpr.Case(
        pattern,
        arm.guard() == null ? null : check(arm.guard(), inner, TypeDefinition.BOOL.of()),
        check(arm.body(), inner, result));
  }

  private TypedExpr match(Syntax.Match match, TypingScope scope, OcamlType expected) {
    boolean isTry = match.cases().stream().allMatch(Syntax.Case::exceptional);
    unifier.enter();
    TypedExpr subject = check(match.subject(), scope, isTry ? expected : unifier.fresh());
    unifier.leave(List.of(subject.type()), unifier.liberal);
    List<TypedExpr.Case> cases = new ArrayList<>();
    List<TypedExpr.Case> handlers = new ArrayList<>();
    for (Syntax.Case arm : match.cases()) {
      (arm.exceptional() ? handlers : cases)
          .add(
              arm(
                  arm,
                  arm.exceptional() ? TypeDefinition.EXN.of() : subject.type(),
                  scope,
                  expected));
    }
    if (isTry) {
      Binder result = unifier.binder("r", expected);
      cases.add(new TypedExpr.Case(Pattern.of(result), null, result.use()));
    }
    return new TypedExpr.Match(
        handlers.isEmpty() ? matchedAtOnce(match.subject(), subject) : subject,
        cases,
        handlers,
        expected,
        match.place());
  }

  /** OCaml never builds a tuple that is matched at once, and runs its parts as they are written. */
  static TypedExpr matchedAtOnce(Syntax written, TypedExpr subject) {
    return written.bare() instanceof Syntax.Tuple && subject instanceof TypedExpr.Make tuple
        ? new TypedExpr.Make(tuple.constructor(), tuple.arguments(), tuple.type(), true)
        : subject;
  }

  private TypedExpr function(Syntax.Fun fun, TypingScope scope, OcamlType expected) {
    int start = unifier.nextSerial();
    OcamlType type = instance(TypeDefinition.ARROW, expected);
    OcamlType from = type.arguments().get(0);
    List<TypedExpr.Case> cases =
        fun.cases().stream().map(arm -> arm(arm, from, scope, type.after(1))).toList();
    TypedExpr.Case first = cases.get(0);
    List<Pattern> parameters = new ArrayList<>();
    TypedExpr body = first.body();
    if (first.guard() == null && Pattern.alwaysMatches(first.pattern())) {
      parameters.add(first.pattern());
      if (body instanceof TypedExpr.Fun inner) {
        parameters.addAll(inner.lambda().parameters);
        body = inner.lambda().body;
      }
    } else {
      Binder argument = unifier.binder("", from);
      parameters.add(Pattern.of(argument));
      body = new TypedExpr.Match(argument.use(), cases, List.of(), type.after(1), fun.place());
    }
    return new TypedExpr.Fun(
        new Lambda(parameters, body, fun.place(), start, unifier.enclosing()), type);
  }
}
