package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.jspecify.annotations.Nullable;

/** Runs expressions on unknown values, along every path, in the order that {@code ocaml} does. */
final class Executor {
  /**
   * Code that would be run on more paths than this is preceded by a join: a predicate of its own.
   */
  private static final int MAX_COPIES = 12;

  private static final int MAX_COPIES_OF_A_CASE = 48;
  private static final int MAX_UNMATCHED = 128;

  final Knowledge knowledge;
  final Encoding encoding;
  final Matching matching;
  final Calls calls;
  final Primitives primitives;

  Executor(Knowledge knowledge, Encoding encoding, Naming naming) {
    this.knowledge = knowledge;
    this.encoding = encoding;
    this.matching = new Matching(knowledge, encoding);
    this.calls = new Calls(this, knowledge, encoding, naming);
    this.primitives = new Primitives(knowledge, encoding, matching, calls);
  }

  List<Outcome> run(Expr expr, Env env, Trail trail) {
    if (expr instanceof Expr.Literal literal) {
      return Outcome.of(trail, new Value.Unknown(literal.term(), literal.type()));
    }
    if (expr instanceof Expr.Use use) {
      Expr definition = use.binder().definition;
      return definition == null
          ? Outcome.of(trail, env.get(use.binder()))
          : run(definition, env.at(use.instance()), trail);
    }
    if (expr instanceof Expr.Fun fun) {
      return Outcome.of(trail, closure(fun, env));
    }
    if (expr instanceof Expr.If branch) {
      return Outcome.then(
          operand(branch.condition(), env, trail),
          (t, condition) ->
              Outcome.fork(
                  t,
                  Value.scalar(condition),
                  yes -> run(branch.yes(), env, yes),
                  no -> run(branch.no(), env, no)));
    }
    if (expr instanceof Expr.Match match) {
      return match(match, env, trail);
    }
    if (expr instanceof Expr.Primitive p
        && (p.builtin() == Builtin.AND || p.builtin() == Builtin.OR)) {
      return shortCircuit(p, env, trail);
    }
    boolean leftToRight = expr instanceof Expr.Make make && make.leftToRight();
    return operands(
        expr.parts(),
        leftToRight,
        List.of(),
        env,
        trail,
        (t, values) -> finish(expr, values, env.typeOf(expr), t));
  }

  private List<Outcome> finish(Expr expr, List<Value> values, Type type, Trail trail) {
    if (expr instanceof Expr.Make make) {
      return Outcome.of(trail, new Value.Built(make.constructor(), values, type));
    }
    if (expr instanceof Expr.Primitive primitive) {
      return primitives.apply(primitive, values, type, trail);
    }
    if (expr instanceof Expr.Draw draw) {
      return primitives.draw(draw, type, trail);
    }
    List<Value> arguments = values.subList(1, values.size());
    return expr instanceof Expr.Apply apply
        ? calls.apply(values.get(0), arguments, trail, apply.place())
        : calls.dispatch(values.get(0), arguments, trail);
  }

  private static Value closure(Expr.Fun fun, Env env) {
    Lambda lambda = fun.lambda();
    Map<Type.Variable, Type> types = new HashMap<>();
    lambda.generics.forEach(
        generics ->
            generics.forEach(variable -> types.put(variable, variable.ground(env.types()))));
    return new Value.Closure(
        new Code(lambda, types),
        lambda.captured().stream().map(env::get).toList(),
        env.typeOf(fun));
  }

  private List<Outcome> operands(
      List<Expr> exprs,
      boolean leftToRight,
      List<Value> done,
      Env env,
      Trail trail,
      BiFunction<Trail, List<Value>, List<Outcome>> next) {
    if (done.size() == exprs.size()) {
      return next.apply(trail, done);
    }
    Expr expr = exprs.get(leftToRight ? done.size() : exprs.size() - 1 - done.size());
    return Outcome.then(
        operand(expr, env, trail),
        (t, value) -> {
          List<Value> more = new ArrayList<>(done);
          more.add(leftToRight ? more.size() : 0, value);
          return operands(exprs, leftToRight, more, env, t, next);
        });
  }

  /** Runs an expression that other code follows. */
  List<Outcome> operand(Expr expr, Env env, Trail trail) {
    List<Outcome> outcomes =
        knowledge.joins.containsKey(expr) ? joined(expr, env, trail) : run(expr, env, trail);
    int returns = (int) outcomes.stream().filter(Outcome.Returned.class::isInstance).count();
    if (returns > 1 && returns * trail.copies() > MAX_COPIES) {
      return joined(expr, env, trail);
    }
    return Outcome.then(
        outcomes, (t, value) -> Outcome.of(t.copied(returns * trail.copies()), value));
  }

  private List<Outcome> joined(Expr expr, Env env, Trail trail) {
    List<Binder> needed =
        Lambda.variables(expr, Integer.MAX_VALUE).stream()
            .filter(env.values()::containsKey)
            .toList();
    if (!knowledge.joins.containsKey(expr)) {
      knowledge.joins.put(
          expr, Lambda.helper(calls.current() + "_part", needed, expr, Prelude.NOWHERE));
    }
    Code code = new Code(Objects.requireNonNull(knowledge.joins.get(expr)), env.types());
    return calls.call(code, needed.stream().map(env::get).toList(), trail, expr.firstPlace());
  }

  /**
   * One formula if the right side has no effect, and otherwise a path for each answer of the left.
   */
  private List<Outcome> shortCircuit(Expr.Primitive junction, Env env, Trail trail) {
    boolean isAnd = junction.builtin() == Builtin.AND;
    return Outcome.then(
        operand(junction.arguments().get(0), env, trail),
        (t, value) -> {
          Term left = Value.scalar(value);
          Term goesOn = isAnd ? left : Terms.not(left);
          Trail onward = t.assuming(goesOn, true).orElse(null);
          List<Outcome> rest =
              onward == null ? List.of() : run(junction.arguments().get(1), env, onward);
          if (onward != null
              && rest.size() == 1
              && rest.get(0) instanceof Outcome.Returned right
              && Objects.equals(right.trail().last(), onward.last())) {
            return Outcome.of(
                t,
                Value.truth(
                    isAnd
                        ? Terms.and(left, Value.scalar(right.value()))
                        : Terms.or(left, Value.scalar(right.value()))));
          }
          List<Outcome> all = new ArrayList<>();
          t.assuming(Terms.not(goesOn), true)
              .ifPresent(
                  stopped -> all.addAll(Outcome.of(stopped, Value.truth(Terms.truth(!isAnd)))));
          all.addAll(rest);
          return all;
        });
  }

  private List<Outcome> match(Expr.Match match, Env env, Trail trail) {
    List<Outcome> all = new ArrayList<>();
    List<Outcome> subjects = operand(match.subject(), env, trail);
    int throwing = (int) subjects.stream().filter(Outcome.Thrown.class::isInstance).count();
    for (Outcome subject : subjects) {
      if (subject instanceof Outcome.Returned returned) {
        all.addAll(cases(match, null, returned.value(), env, returned.trail()));
      } else {
        Outcome.Thrown thrown = (Outcome.Thrown) subject;
        boolean catchable =
            thrown.site() == null || thrown.site().kind() != Site.Kind.FLOAT_DIVISION;
        all.addAll(
            catchable
                ? cases(
                    match,
                    thrown,
                    thrown.exception(),
                    env,
                    thrown.trail().copied(trail.copies() * throwing))
                : List.of(thrown));
      }
    }
    return all;
  }

  /** The cases from this one on, as a match of their own. */
  private List<Outcome> remainder(Expr.Match match, int first, Value value, Env env, Trail trail) {
    Expr.Match rest =
        knowledge.remainders.computeIfAbsent(
            match.cases().get(first),
            unused ->
                new Expr.Match(
                    Binder.synthetic("", match.subject().type()).use(),
                    match.cases().subList(first, match.cases().size()),
                    List.of(),
                    match.type(),
                    match.place()));
    return joined(rest, env.with(((Expr.Use) rest.subject()).binder(), value), trail);
  }

  /** Tries the handlers if something was thrown, and otherwise the cases. */
  private List<Outcome> cases(
      Expr.Match match, Outcome.@Nullable Thrown thrown, Value value, Env env, Trail trail) {
    List<Outcome> all = new ArrayList<>();
    List<Trail> open = List.of(trail);
    List<Expr.Case> arms = thrown == null ? match.cases() : match.handlers();
    for (int index = 0; index < arms.size(); index++) {
      Expr.Case arm = arms.get(index);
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
        List<Outcome> guards =
            arm.guard() == null
                ? Outcome.of(entered, Value.truth(Terms.TRUE))
                : operand(arm.guard(), inner, entered);
        all.addAll(
            Outcome.then(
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
                    ? Outcome.Thrown.at(new Site(Site.Kind.MATCH, match.place()), t)
                    : thrown.on(t)));
    return all;
  }
}
