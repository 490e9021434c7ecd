package org.inkhorn.frontend.ocaml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.syntax.InputError;
import org.inkhorn.syntax.Place;

/**
 * Applies functions. A named function is specialised to the closures that it is given. Where those
 * grow with the recursion they are passed as data instead, and applied by a predicate {@code
 * apply}.
 */
final class Calls {
  /** A closure may grow this often without holding its former self. */
  private static final int MAX_GROWTHS = 3;

  private final Executor executor;
  private final Knowledge knowledge;
  private final Encoding encoding;
  private final Naming naming;
  private final Map<Shape, Instance> instances = new LinkedHashMap<>();
  private final Deque<Instance> unfinished = new ArrayDeque<>();
  private boolean outdated;

  Calls(Executor executor, Knowledge knowledge, Encoding encoding, Naming naming) {
    this.executor = executor;
    this.knowledge = knowledge;
    this.encoding = encoding;
    this.naming = naming;
  }

  Collection<Instance> instances() {
    return instances.values();
  }

  /** Whether a recursive call was taken to do less than it can. */
  boolean isOutdated() {
    return outdated;
  }

  String current() {
    return unfinished.isEmpty()
        ? "main"
        : Objects.requireNonNull(unfinished.element().key.code())
            .lambda()
            .name
            .replaceFirst("_part$", "");
  }

  List<Outcome> apply(Value function, List<Value> arguments, Trail trail, Place place) {
    return apply(function, arguments, trail, place, false);
  }

  /** {@code inline}: whether even a named function is replaced by its body. */
  List<Outcome> apply(
      Value function, List<Value> arguments, Trail trail, Place place, boolean inline) {
    if (arguments.isEmpty()) {
      return Outcome.of(trail, function);
    }
    if (function instanceof Value.Table table) {
      Term element = Terms.app(Op.SELECT, table.term(), encoding.term(arguments.get(0)));
      Type type = function.type().after(1);
      return apply(
          type.is(Family.ARROW) ? new Value.Table(element, type) : new Value.Unknown(element, type),
          arguments.subList(1, arguments.size()),
          trail,
          place);
    }
    if (!(function instanceof Value.Closure closure)) {
      return call(
          new Code(dispatcher(function.type(), arguments.size()), Map.of()),
          joined(List.of(function), arguments),
          trail,
          place);
    }
    Code code = closure.code();
    int missing = code.width() - closure.held().size();
    if (arguments.size() < missing) {
      return Outcome.of(
          trail,
          new Value.Closure(
              code, joined(closure.held(), arguments), closure.type().after(arguments.size())));
    }
    List<Value> values = joined(closure.held(), arguments.subList(0, missing));
    List<Outcome> outcomes;
    try {
      outcomes =
          inline || code.lambda().role == Lambda.Role.INLINE
              ? enter(code, values, trail)
              : call(code, values, trail, place);
    } catch (InputError error) {
      throw new InputError(Prelude.visible(error.place().orElse(place), place), error.problem());
    }
    return Outcome.then(
        outcomes.stream().map(o -> seenFrom(place, o)).toList(),
        (t, result) -> apply(result, arguments.subList(missing, arguments.size()), t, place));
  }

  private static Outcome seenFrom(Place call, Outcome outcome) {
    return outcome instanceof Outcome.Thrown t
        ? new Outcome.Thrown(
            t.trail(), t.exception(), t.site(), Prelude.visible(t.place(), call), t.via())
        : outcome;
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private Lambda dispatcher(Type type, int count) {
    return knowledge.dispatchers.computeIfAbsent(
        List.of(type, count),
        unused -> {
          List<Binder> operands =
              joined(List.of(type), type.parameters().subList(0, count)).stream()
                  .map(t -> Binder.synthetic("", t))
                  .toList();
          return Lambda.helper(
              "apply",
              operands,
              new Expr.Dispatch(operands.stream().map(Binder::use).toList(), type.after(count)),
              Prelude.NOWHERE);
        });
  }

  /** A path for each closure that the function may be. */
  List<Outcome> dispatch(Value function, List<Value> arguments, Trail trail) {
    List<Outcome> outcomes = new ArrayList<>();
    for (Map.Entry<Shape, Constructor> form : List.copyOf(knowledge.closures.entrySet())) {
      if (form.getKey().type().equals(function.type())) {
        Value known = encoding.unknown("f", form.getKey());
        Term term = encoding.term(function);
        Trail.Is is =
            new Trail.Is(
                term,
                new Value.Built(form.getValue(), List.of(), function.type()),
                Terms.eq(term, encoding.term(known)),
                true);
        outcomes.addAll(apply(known, arguments, trail.then(is), Prelude.NOWHERE));
      }
    }
    return outcomes;
  }

  /** Runs the body on this path. */
  private List<Outcome> enter(Code code, List<Value> values, Trail trail) {
    List<Pattern> patterns = IntStream.range(0, values.size()).mapToObj(code::pattern).toList();
    Matching.Attempt bound =
        executor.matching.match(patterns, values, new Env(Map.of(), code.types()), trail).get(0);
    return executor.run(code.lambda().body, Objects.requireNonNull(bound.env()), bound.trail());
  }

  /** Adds an atom to the path for each way in which the call can end. */
  List<Outcome> call(Code code, List<Value> given, Trail start, Place place) {
    Trail trail = start;
    List<Value> values = new ArrayList<>();
    List<Shape> shapes = new ArrayList<>();
    for (Value value : given) {
      Pattern pattern = code.pattern(values.size());
      boolean spread =
          pattern instanceof Pattern.Built
              && value.type().family().kind == Family.Kind.TUPLE
              && !value.type().is(Family.UNIT);
      trail = spread ? executor.matching.spellOut(value, trail).get(0) : trail;
      Value known = spread ? trail.resolve(value) : value;
      shapes.add(
          knowledge.growing.contains(new Knowledge.Position(code, values.size()))
              ? Shape.general(value.type())
              : Shape.of(known, pattern));
      values.add(known);
    }
    List<Term> inputs = encoding.leaves(values, shapes);
    return ends(instance(code, shapes), inputs, trail, place);
  }

  private List<Outcome> ends(Instance instance, List<Term> inputs, Trail trail, Place place) {
    Knowledge.Summary summary = instance.summary;
    List<Outcome> outcomes = new ArrayList<>();
    if (summary.result != null) {
      Value result = encoding.unknown("r", summary.result);
      Atom atom = instance.returns(inputs, encoding.leaves(result, summary.result));
      // A call that draws nothing ends as it did before.
      Optional<Value> earlier =
          trail
              .all(Trail.Call.class)
              .filter(
                  c ->
                      !summary.draws
                          && c.atom().predicate().equals(atom.predicate())
                          && c.inputs().equals(inputs))
              .map(Trail.Call::result)
              .findFirst();
      if (earlier.isPresent()) {
        return Outcome.of(trail, earlier.get());
      }
      outcomes.add(
          new Outcome.Returned(
              trail.then(new Trail.Call(atom, inputs, result, summary.draws, place)), result));
    }
    for (Site site : summary.failures) {
      Atom atom = instance.fails(inputs, site);
      outcomes.add(
          new Outcome.Thrown(
              trail.then(new Trail.Call(atom, inputs, null, summary.draws, place)),
              site.exception(),
              site,
              place,
              atom));
    }
    for (Constructor constructor : summary.exceptions) {
      Value.Built exception = encoding.unknown(constructor, Family.EXN.of());
      Atom atom = instance.raises(inputs, encoding.term(exception));
      outcomes.add(
          new Outcome.Thrown(
              trail.then(new Trail.Call(atom, inputs, null, summary.draws, place)),
              exception,
              null,
              place,
              atom));
    }
    return outcomes;
  }

  private Instance instance(Code code, List<Shape> shapes) {
    Shape key = new Shape(Shape.Kind.CLOSURE, code.result(), code, shapes);
    Instance instance = instances.get(key);
    if (instance != null) {
      instance.recursive |= unfinished.contains(instance);
      return instance;
    }
    watchGrowth(code, shapes);
    Knowledge.Summary summary =
        knowledge.summaries.computeIfAbsent(key, unused -> new Knowledge.Summary());
    if (Shape.isFixed(key.type())) {
      summary.result = Shape.general(key.type());
    }
    instance =
        new Instance(key, naming.function(code.lambda(), shapes, code.types()), summary, naming);
    instances.put(key, instance);
    unfinished.push(instance);
    List<Value> parameters =
        shapes.stream()
            .map(shape -> encoding.unknown(Encoding.nameFor(shape.type()), shape))
            .toList();
    List<Outcome> outcomes = Outcome.then(enter(code, parameters, Trail.START), Calls::decided);
    unfinished.pop();
    summarise(instance, outcomes);
    List<Term> inputs = encoding.leaves(parameters, shapes);
    for (Outcome outcome : outcomes) {
      instance.rules.add(rule(instance, inputs, outcome));
    }
    return instance;
  }

  /** A formula as a result becomes {@code true} on one path and {@code false} on another. */
  private static List<Outcome> decided(Trail trail, Value result) {
    return result.type().is(Family.BOOL) && Value.scalar(result) instanceof App formula
        ? Outcome.fork(
            trail,
            formula,
            yes -> Outcome.of(yes, Value.truth(Terms.TRUE)),
            no -> Outcome.of(no, Value.truth(Terms.FALSE)))
        : Outcome.of(trail, result);
  }

  private void watchGrowth(Code code, List<Shape> shapes) {
    List<Shape> callers =
        unfinished.stream()
            .map(caller -> caller.key)
            .filter(key -> code.equals(key.code()))
            .toList();
    for (Shape caller : callers) {
      for (int i = 0; i < shapes.size(); i++) {
        Shape before = caller.parts().get(i);
        boolean grows =
            (before.code() != null && shapes.get(i).contains(before))
                || (callers.size() > MAX_GROWTHS && shapes.get(i).size() > before.size());
        if (grows && knowledge.growing.add(new Knowledge.Position(code, i))) {
          throw new Knowledge.Outdated();
        }
      }
    }
  }

  private void summarise(Instance instance, List<Outcome> outcomes) {
    Knowledge.Summary summary = instance.summary;
    Shape before = summary.result;
    boolean grew = false;
    for (Outcome outcome : outcomes) {
      if (!summary.draws
          && (outcome.trail().all(Trail.Drawn.class).findAny().isPresent()
              || outcome.trail().all(Trail.Call.class).anyMatch(Trail.Call::draws))) {
        summary.draws = true;
        grew = true;
      }
      if (outcome instanceof Outcome.Thrown thrown) {
        grew |=
            thrown.site() != null
                ? summary.failures.add(thrown.site())
                : summary.exceptions.add(thrown.exception().constructor());
      } else {
        Shape shape = Shape.of(((Outcome.Returned) outcome).value());
        summary.result =
            summary.result == null || summary.result.equals(shape)
                ? shape
                : Shape.general(shape.type());
      }
    }
    if (instance.recursive && !Objects.equals(before, summary.result)) {
      throw new Knowledge.Outdated();
    }
    outdated |= instance.recursive && grew;
  }

  private Instance.Rule rule(Instance instance, List<Term> inputs, Outcome outcome) {
    if (outcome instanceof Outcome.Thrown thrown) {
      return new Instance.Rule(
          thrown.site() != null
              ? instance.fails(inputs, thrown.site())
              : instance.raises(inputs, encoding.term(thrown.exception())),
          thrown.trail(),
          thrown);
    }
    List<Term> results =
        encoding.leaves(
            ((Outcome.Returned) outcome).value(), Objects.requireNonNull(instance.summary.result));
    return new Instance.Rule(instance.returns(inputs, results), outcome.trail(), null);
  }
}
