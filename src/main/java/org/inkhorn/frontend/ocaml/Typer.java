package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.logic.Terms;
import org.inkhorn.syntax.InputError;
import org.inkhorn.syntax.Place;

/** Infers the types of expressions. */
final class Typer {
  final Unifier unifier = new Unifier();
  final TypeReader types = new TypeReader();

  PatternTyper patterns(Scope scope) {
    return new PatternTyper(unifier, types, scope);
  }

  Expr infer(Syntax syntax, Scope scope) {
    return check(syntax, scope, unifier.fresh());
  }

  Expr check(Syntax syntax, Scope scope, Type expected) {
    Expr expr = elaborate(syntax, scope, expected);
    Unifier.expect(syntax.place(), "expression", expr.type(), expected);
    return expr;
  }

  /** The expected type is passed inwards, so that an error is reported at the smallest part. */
  private Expr elaborate(Syntax syntax, Scope scope, Type expected) {
    Place place = syntax.place();
    Expr constant = Members.constant(syntax);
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
      Bindings bindings = new Bindings(this, let.values(), scope, null);
      return bindings.around(check(let.body(), scope.with(bindings.binders()), expected));
    }
    if (syntax instanceof Syntax.If branch) {
      Expr condition = check(branch.condition(), scope, Family.BOOL.of());
      Expr yes = check(branch.yes(), scope, branch.no() == null ? Family.UNIT.of() : expected);
      return new Expr.If(
          condition,
          yes,
          branch.no() == null ? Expr.tuple(List.of()) : check(branch.no(), scope, expected),
          yes.type());
    }
    if (syntax instanceof Syntax.Assert assertion) {
      Expr condition = check(assertion.condition(), scope, Family.BOOL.of());
      boolean never =
          condition instanceof Expr.Literal literal && literal.term().equals(Terms.FALSE);
      return new Expr.Primitive(
          Builtin.ASSERT, List.of(condition), never ? expected : Family.UNIT.of(), place);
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
      Constructor constructor = Members.constructor(construct, scope, expected);
      return make(constructor, Members.arguments(construct, constructor), scope, expected);
    }
    return syntax instanceof Syntax.Select select
        ? select(select, scope)
        : fields((Syntax.Fields) syntax, scope, expected);
  }

  private Type instance(Family family, Type expected) {
    return expected.is(family) ? expected : unifier.fresh(family);
  }

  private Expr make(Constructor constructor, List<Syntax> arguments, Scope scope, Type expected) {
    Type type = instance(constructor.family(), expected);
    List<Expr> fields = new ArrayList<>();
    for (Type field : constructor.fieldsAt(type)) {
      fields.add(check(arguments.get(fields.size()), scope, field));
    }
    return new Expr.Make(constructor, fields, type, false);
  }

  private List<Binder> fieldsOf(Expr subject, Constructor owner, Place place) {
    Unifier.expect(place, "expression", subject.type(), unifier.fresh(owner.family()));
    List<Binder> binders = new ArrayList<>();
    for (Type field : owner.fieldsAt(subject.type())) {
      binders.add(unifier.binder(owner.labels().get(binders.size()), field));
    }
    return binders;
  }

  private static Expr unpack(
      Expr subject, Constructor owner, List<Binder> fields, Expr body, Place place) {
    return Expr.let(
        new Pattern.Built(owner, fields.stream().map(Pattern::of).toList()), subject, body, place);
  }

  private Expr select(Syntax.Select select, Scope scope) {
    Expr subject = infer(select.subject(), scope);
    Constructor owner = Members.owner(select.place(), select.field(), scope, subject.type());
    List<Binder> fields = fieldsOf(subject, owner, select.place());
    return unpack(
        subject,
        owner,
        fields,
        fields.get(owner.labels().indexOf(Identifiers.unqualified(select.field()))).use(),
        select.place());
  }

  private Expr fields(Syntax.Fields record, Scope scope, Type expected) {
    Place place = record.place();
    Expr base = record.base() == null ? null : infer(record.base(), scope);
    Constructor owner = Members.owner(record, scope, base == null ? expected : base.type());
    Map<String, Syntax> written = Members.byLabel(record, owner);
    List<Binder> old = base == null ? List.of() : fieldsOf(base, owner, place);
    Type type = instance(owner.family(), expected);
    List<Expr> fields = new ArrayList<>();
    for (Type field : owner.fieldsAt(type)) {
      String label = owner.labels().get(fields.size());
      Syntax value = written.get(label);
      if (value == null && base == null) {
        throw new InputError(place, "this record lacks the field " + label);
      }
      Expr expr = value == null ? old.get(fields.size()).use() : check(value, scope, field);
      Unifier.expect(place, "record's field " + label, expr.type(), field);
      fields.add(expr);
    }
    Expr made = new Expr.Make(owner, fields, type, false);
    return base == null ? made : unpack(base, owner, old, made, place);
  }

  private Expr apply(Syntax.Apply apply, Scope scope) {
    Place place = apply.function().place();
    Expr function =
        apply.function() instanceof Syntax.Name name
            ? unifier.use(scope.value(place, name.name()))
            : infer(apply.function(), scope);
    Type type = function.type();
    List<Expr> arguments = new ArrayList<>();
    for (Syntax argument : apply.arguments()) {
      if (!Unifier.unify(type, unifier.fresh(Family.ARROW))) {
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
        ? new Expr.Apply(function, arguments, type, place)
        : Externals.apply(function, arguments, type, place, unifier);
  }

  private Expr.Case arm(Syntax.Case arm, Type subject, Scope scope, Type result) {
    PatternTyper patterns = patterns(scope);
    Pattern pattern = patterns.check(arm.pattern(), subject);
    Scope inner = scope.with(patterns.binders());
    return new Expr.Case(
        pattern,
        arm.guard() == null ? null : check(arm.guard(), inner, Family.BOOL.of()),
        check(arm.body(), inner, result));
  }

  private Expr match(Syntax.Match match, Scope scope, Type expected) {
    boolean isTry = match.cases().stream().allMatch(Syntax.Case::exceptional);
    Expr subject = check(match.subject(), scope, isTry ? expected : unifier.fresh());
    List<Expr.Case> cases = new ArrayList<>();
    List<Expr.Case> handlers = new ArrayList<>();
    for (Syntax.Case arm : match.cases()) {
      (arm.exceptional() ? handlers : cases)
          .add(arm(arm, arm.exceptional() ? Family.EXN.of() : subject.type(), scope, expected));
    }
    if (isTry) {
      Binder result = unifier.binder("r", expected);
      cases.add(new Expr.Case(Pattern.of(result), null, result.use()));
    }
    return new Expr.Match(
        handlers.isEmpty() ? matchedAtOnce(match.subject(), subject) : subject,
        cases,
        handlers,
        expected,
        match.place());
  }

  /** OCaml never builds a tuple that is matched at once, and runs its parts as they are written. */
  static Expr matchedAtOnce(Syntax written, Expr subject) {
    return written.bare() instanceof Syntax.Tuple && subject instanceof Expr.Make tuple
        ? new Expr.Make(tuple.constructor(), tuple.arguments(), tuple.type(), true)
        : subject;
  }

  private Expr function(Syntax.Fun fun, Scope scope, Type expected) {
    int start = unifier.nextSerial();
    Type type = instance(Family.ARROW, expected);
    Type from = type.arguments().get(0);
    List<Expr.Case> cases =
        fun.cases().stream().map(arm -> arm(arm, from, scope, type.after(1))).toList();
    Expr.Case first = cases.get(0);
    List<Pattern> parameters = new ArrayList<>();
    Expr body = first.body();
    if (first.guard() == null && Pattern.alwaysMatches(first.pattern())) {
      parameters.add(first.pattern());
      if (body instanceof Expr.Fun inner) {
        parameters.addAll(inner.lambda().parameters);
        body = inner.lambda().body;
      }
    } else {
      Binder argument = unifier.binder("", from);
      parameters.add(Pattern.of(argument));
      body = new Expr.Match(argument.use(), cases, List.of(), type.after(1), fun.place());
    }
    return new Expr.Fun(
        new Lambda(parameters, body, fun.place(), start, unifier.enclosing()), type);
  }
}
