package org.inkhorn.frontend.ocaml.execute;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.inkhorn.frontend.ocaml.typing.Binder;
import org.inkhorn.frontend.ocaml.typing.Lambda;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.Prelude;
import org.inkhorn.frontend.ocaml.typing.PrimitiveOp;
import org.inkhorn.frontend.ocaml.typing.TypedExpr;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Symbolic execution: runs expressions on unknown values, along every path, in the order that
 * {@code ocaml} does. Every real run follows one of the paths that come out.
 */
public final class Executor {
  /**
   * Code that would be run on more paths than this is preceded by a join: a predicate of its own.
   */
  private static final int MAX_COPIES = 12;

  private static final int MAX_COPIES_OF_A_CASE = 48;
  private static final int MAX_UNMATCHED = 128;

  private final PassFacts facts;
  public final Matching matching;
  public final Application calls;
  public final Primitives primitives;

  public Executor(PassFacts facts, ValueEncoding encoding, Naming naming) {
    this.facts = facts;

    this.matching = new Matching(facts, encoding);
    this.calls = new Application(this, facts, encoding, naming);
    this.primitives = new Primitives(facts, encoding, matching, calls);
  }

  public List<PathEnd> run(TypedExpr expr, Env env, Trail trail) {
    if (expr instanceof TypedExpr.Literal literal) {
      return PathEnd.of(trail, new Value.Unknown(literal.term(), literal.type()));
    }
    if (expr instanceof TypedExpr.Use use) {
      TypedExpr definition = use.binder().definition;
      return definition == null
          ? PathEnd.of(trail, env.get(use.binder()))
          : run(definition, env.at(use.instance()), trail);
    }
    if (expr instanceof TypedExpr.Fun fun) {
      return PathEnd.of(trail, closure(fun, env));
    }
    if (expr instanceof TypedExpr.If branch) {
      return PathEnd.then(
          operand(branch.condition(), env, trail),
          (t, condition) ->
              PathEnd.fork(
                  t,
                  Value.scalar(condition),
                  yes -> run(branch.yes(), env, yes),
                  no -> run(branch.no(), env, no)));
    }
    if (expr instanceof TypedExpr.Match match) {
      return match(match, env, trail);
    }
    if (expr instanceof TypedExpr.Primitive p
        && (p.op() == PrimitiveOp.AND || p.op() == PrimitiveOp.OR)) {
      return shortCircuit(p, env, trail);
    }
    boolean leftToRight = expr instanceof TypedExpr.Make make && make.leftToRight();
    return operands(
        expr.parts(),
        leftToRight,
        List.of(),
        env,
        trail,
        (t, values) -> finish(expr, values, env.typeOf(expr), t));
  }

  private List<PathEnd> finish(TypedExpr expr, List<Value> values, OcamlType type, Trail trail) {
    if (expr instanceof TypedExpr.Make make) {
      return PathEnd.of(trail, new Value.Built(make.constructor(), values, type));
    }
    if (expr instanceof TypedExpr.Primitive primitive) {
      return primitives.apply(primitive, values, type, trail);
    }
    if (expr instanceof TypedExpr.Draw draw) {
      return primitives.draw(draw, type, trail);
    }
    List<Value> arguments = values.subList(1, values.size());
    return expr instanceof TypedExpr.Apply apply
        ? calls.apply(values.get(0), arguments, trail, apply.place())
        : calls.dispatch(values.get(0), arguments, trail);
  }

  private static Value closure(TypedExpr.Fun fun, Env env) {
    Lambda lambda = fun.lambda();
    Map<OcamlType.Variable, OcamlType> types = new HashMap<>();
    lambda.generics.forEach(
        generics ->
            generics.forEach(variable -> types.put(variable, variable.ground(env.types()))));
    return new Value.Closure(
        new FunctionCode(lambda, types),
        lambda.captured().stream().map(env::get).toList(),
        env.typeOf(fun));
  }

  private List<PathEnd> operands(
      List<TypedExpr> exprs,
      boolean leftToRight,
      List<Value> done,
      Env env,
      Trail trail,
      BiFunction<Trail, List<Value>, List<PathEnd>> next) {
    if (done.size() == exprs.size()) {
      return next.apply(trail, done);
    }
    TypedExpr expr = exprs.get(leftToRight ? done.size() : exprs.size() - 1 - done.size());
    return PathEnd.then(
        operand(expr, env, trail),
        (t, value) -> {
          List<Value> more = new ArrayList<>(done);
          more.add(leftToRight ? more.size() : 0, value);
          return operands(exprs, leftToRight, more, env, t, next);
        });
  }

  /** Runs an expression that other code follows. */
  public List<PathEnd> operand(TypedExpr expr, Env env, Trail trail) {
    List<PathEnd> ends =
        facts.joins.containsKey(expr) ? joined(expr, env, trail) : run(expr, env, trail);
    int returns = (int) ends.stream().filter(PathEnd.Returned.class::isInstance).count();
    if (returns > 1 && returns * trail.copies() > MAX_COPIES) {
      return joined(expr, env, trail);
    }
    return PathEnd.then(ends, (t, value) -> PathEnd.of(t.copied(returns * trail.copies()), value));
  }

  private List<PathEnd> joined(TypedExpr expr, Env env, Trail trail) {
    List<Binder> needed =
        Lambda.variables(expr, Integer.MAX_VALUE).stream()
            .filter(env.values()::containsKey)
            .toList();
    if (!facts.joins.containsKey(expr)) {
      facts.joins.put(
          expr, Lambda.helper(calls.current() + "_part", needed, expr, Prelude.NOWHERE));
    }
    FunctionCode code =
        new FunctionCode(Objects.requireNonNull(facts.joins.get(expr)), env.types());
    return calls.call(code, needed.stream().map(env::get).toList(), trail, expr.firstPlace());
  }

  /**
   * One formula if the right side has no effect, and otherwise a path for each answer of the left.
   */
  private List<PathEnd> shortCircuit(TypedExpr.Primitive junction, Env env, Trail trail) {
    boolean isAnd = junction.op() == PrimitiveOp.AND;
    return PathEnd.then(
        operand(junction.arguments().get(0), env, trail),
        (t, value) -> {
          Term left = Value.scalar(value);
          Term goesOn = isAnd ? left : Terms.not(left);
          Trail onward = t.assuming(goesOn, true).orElse(null);
          List<PathEnd> rest =
              onward == null ? List.of() : run(junction.arguments().get(1), env, onward);
          if (onward != null
              && rest.size() == 1
              && rest.get(0) instanceof PathEnd.Returned right
              && Objects.equals(right.trail().last(), onward.last())) {
            Term other = Value.scalar(right.value());
            return PathEnd.of(
                t, Value.truth(isAnd ? Terms.and(left, other) : Terms.or(left, other)));
          }
          List<PathEnd> all = new ArrayList<>();
          t.assuming(Terms.not(goesOn), true)
              .ifPresent(
                  stopped -> all.addAll(PathEnd.of(stopped, Value.truth(Terms.truth(!isAnd)))));
          all.addAll(rest);
          return all;
        });
  }

  private List<PathEnd> match(TypedExpr.Match match, Env env, Trail trail) {
    List<PathEnd> all = new ArrayList<>();
    List<PathEnd> subjects = operand(match.subject(), env, trail);
    int throwing = (int) subjects.stream().filter(PathEnd.Thrown.class::isInstance).count();
    for (PathEnd subject : subjects) {
      if (subject instanceof PathEnd.Returned returned) {
        all.addAll(cases(match, null, returned.value(), env, returned.trail()));
      } else {
        PathEnd.Thrown thrown = (PathEnd.Thrown) subject;
        boolean catchable =
            thrown.site() == null || thrown.site().kind() != FailurePoint.Kind.FLOAT_DIVISION;
        Trail caught = thrown.trail().copied(trail.copies() * throwing);
        all.addAll(
            catchable ? cases(match, thrown, thrown.exception(), env, caught) : List.of(thrown));
      }
    }
    return all;
  }

  /** The cases from this one on, as a match of their own. */
  private List<PathEnd> remainder(
      TypedExpr.Match match, int first, Value value, Env env, Trail trail) {
    TypedExpr.Match rest =
        facts.remainders.computeIfAbsent(
            match.cases().get(first),
            unused ->
                new TypedExpr.Match(
                    Binder.synthetic("", match.subject().type()).use(),
                    match.cases().subList(first, match.cases().size()),
                    List.of(),
                    match.type(),
                    match.place()));
    return joined(rest, env.with(((TypedExpr.Use) rest.subject()).binder(), value), trail);
  }

  /** Tries the handlers if something was thrown, and otherwise the cases. */
  private List<PathEnd> cases(
      TypedExpr.Match match, PathEnd.@Nullable Thrown thrown, Value value, Env env, Trail trail) {
    List<PathEnd> all = new ArrayList<>();
    List<Trail> open = List.of(trail);
    List<TypedExpr.Case> arms = thrown == null ? match.cases() : match.handlers();
    for (int index = 0; index < arms.size(); index++) {
      TypedExpr.Case arm = arms.get(index);
      if (thrown == null && open.size() > MAX_UNMATCHED) {
        for (Trail t : open) {
          all.addAll(remainder(match, index, value, env, t));
        }
        return all;
      }
      List<Matching.Attempt> attempts = new ArrayList<>();
      open.forEach(t -> attempts.addAll(matching.match(arm.pattern(), value, env, t)));
      int matches = (int) attempts.stream().filter(attempt -> attempt.env() != null).count();
      List<Trail> left = new ArrayList<>();
      for (Matching.Attempt attempt : attempts) {
        Env inner = attempt.env();
        if (inner == null) {
          left.add(attempt.trail());
          continue;
        }
        Trail entered = attempt.trail().copied(trail.copies() * matches);
        boolean join =
            matches > 1 && entered.copies() > MAX_COPIES_OF_A_CASE && !arm.body().parts().isEmpty();
        List<PathEnd> guards =
            arm.guard() == null
                ? PathEnd.of(entered, Value.truth(Terms.TRUE))
                : operand(arm.guard(), inner, entered);
        all.addAll(
            PathEnd.then(
                guards,
                (t, guard) -> {
                  t.assuming(Terms.not(Value.scalar(guard)), true).ifPresent(left::add);
                  return t.assuming(Value.scalar(guard), true)
                      .map(
                          yes ->
                              join ? joined(arm.body(), inner, yes) : run(arm.body(), inner, yes))
                      .orElse(List.of());
                }));
      }
      open = left;
    }
    open.forEach(
        t ->
            all.add(
                thrown == null
                    ? PathEnd.Thrown.at(new FailurePoint(FailurePoint.Kind.MATCH, match.place()), t)
                    : thrown.on(t)));
    return all;
  }
}
