package org.inkhorn.frontend.ocaml.execute;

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
import org.inkhorn.frontend.ocaml.typing.Binder;
import org.inkhorn.frontend.ocaml.typing.Constructor;
import org.inkhorn.frontend.ocaml.typing.Lambda;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.Pattern;
import org.inkhorn.frontend.ocaml.typing.Prelude;
import org.inkhorn.frontend.ocaml.typing.TypeDefinition;
import org.inkhorn.frontend.ocaml.typing.TypedExpr;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;

/**
 * Applies functions. A named function is specialised to the closures that it is given. Where those
 * grow with the recursion they are passed as data instead, and applied by a predicate {@code
 * apply}, which is defunctionalisation.
 */
public final class Application {
  /** A closure may grow this often without holding its former self. */
  private static final int MAX_GROWTHS = 3;

  private final Executor executor;
  private final PassFacts facts;
  private final ValueEncoding encoding;
  private final Naming naming;
  private final Map<ValueShape, FunctionInstance> instances = new LinkedHashMap<>();
  private final Deque<FunctionInstance> unfinished = new ArrayDeque<>();
  private boolean outdated;

  Application(Executor executor, PassFacts facts, ValueEncoding encoding, Naming naming) {
    this.executor = executor;
    this.facts = facts;
    this.encoding = encoding;
    this.naming = naming;
  }

  public Collection<FunctionInstance> instances() {
    return instances.values();
  }

  /** Whether a recursive call was taken to do less than it can. */
  public boolean isOutdated() {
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

  List<PathEnd> apply(Value function, List<Value> arguments, Trail trail, Place place) {
    return apply(function, arguments, trail, place, false);
  }

  /** {@code inline}: whether even a named function is replaced by its body. */
  public List<PathEnd> apply(
      Value function, List<Value> arguments, Trail trail, Place place, boolean inline) {
    if (arguments.isEmpty()) {
      return PathEnd.of(trail, function);
    }
    if (function instanceof Value.Table table) {
      Term element = Terms.app(Op.SELECT, table.term(), encoding.term(arguments.get(0)));
      OcamlType type = function.type().after(1);
      return apply(
          type.is(TypeDefinition.ARROW)
              ? new Value.Table(element, type)
              : new Value.Unknown(element, type),
          arguments.subList(1, arguments.size()),
          trail,
          place);
    }
    if (!(function instanceof Value.Closure closure)) {
      return call(
          new FunctionCode(dispatcher(function.type(), arguments.size()), Map.of()),
          joined(List.of(function), arguments),
          trail,
          place);
    }
    FunctionCode code = closure.code();
    int missing = code.width() - closure.held().size();
    if (arguments.size() < missing) {
      return PathEnd.of(
          trail,
          new Value.Closure(
              code, joined(closure.held(), arguments), closure.type().after(arguments.size())));
    }
    List<Value> values = joined(closure.held(), arguments.subList(0, missing));
    List<PathEnd> ends;
    try {
      ends =
          inline || code.lambda().role == Lambda.Role.INLINE
              ? enter(code, values, trail)
              : call(code, values, trail, place);
    } catch (InputError error) {
      throw new InputError(Prelude.visible(error.place().orElse(place), place), error.problem());
    }
    return PathEnd.then(
        ends.stream().map(o -> seenFrom(place, o)).toList(),
        (t, result) -> apply(result, arguments.subList(missing, arguments.size()), t, place));
  }

  private static PathEnd seenFrom(Place call, PathEnd end) {
    return end instanceof PathEnd.Thrown t
        ? new PathEnd.Thrown(
            t.trail(), t.exception(), t.site(), Prelude.visible(t.place(), call), t.via())
        : end;
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private Lambda dispatcher(OcamlType type, int count) {
    return facts.dispatchers.computeIfAbsent(
        List.of(type, count),
        unused -> {
          List<Binder> operands =
              joined(List.of(type), type.parameters().subList(0, count)).stream()
                  .map(t -> Binder.synthetic("", t))
                  .toList();
          return Lambda.helper(
              "apply",
              operands,
              new TypedExpr.Dispatch(
                  operands.stream().map(Binder::use).toList(), type.after(count)),
              Prelude.NOWHERE);
        });
  }

  /** A path for each closure that the function may be. */
  List<PathEnd> dispatch(Value function, List<Value> arguments, Trail trail) {
    List<PathEnd> ends = new ArrayList<>();
    for (Map.Entry<ValueShape, Constructor> form : List.copyOf(facts.closures.entrySet())) {
      if (form.getKey().type().equals(function.type())) {
        Value known = encoding.unknown("f", form.getKey());
        Term term = encoding.term(function);
        Trail.Is is =
            new Trail.Is(
                term,
                new Value.Built(form.getValue(), List.of(), function.type()),
                Terms.eq(term, encoding.term(known)),
                true);
        ends.addAll(apply(known, arguments, trail.then(is), Prelude.NOWHERE));
      }
    }
    return ends;
  }

  /** Runs the body on this path. */
  private List<PathEnd> enter(FunctionCode code, List<Value> values, Trail trail) {
    List<Pattern> patterns = IntStream.range(0, values.size()).mapToObj(code::pattern).toList();
    Matching.Attempt bound =
        executor.matching.match(patterns, values, new Env(Map.of(), code.types()), trail).get(0);
    return executor.run(code.lambda().body, Objects.requireNonNull(bound.env()), bound.trail());
  }

  /** Adds an atom to the path for each way in which the call can end. */
  public List<PathEnd> call(FunctionCode code, List<Value> given, Trail start, Place place) {
    Trail trail = start;
    List<Value> values = new ArrayList<>();
    List<ValueShape> shapes = new ArrayList<>();
    for (Value value : given) {
      Pattern pattern = code.pattern(values.size());
      boolean spread =
          pattern instanceof Pattern.Built
              && value.type().definition().kind == TypeDefinition.Kind.TUPLE
              && !value.type().is(TypeDefinition.UNIT);
      trail = spread ? executor.matching.spellOut(value, trail).get(0) : trail;
      Value known = spread ? trail.resolve(value) : value;
      shapes.add(
          facts.growing.contains(new PassFacts.Position(code, values.size()))
              ? ValueShape.general(value.type())
              : ValueShape.of(known, pattern));
      values.add(known);
    }
    List<Term> inputs = encoding.leaves(values, shapes);
    return ends(instance(code, shapes), inputs, trail, place);
  }

  private List<PathEnd> ends(
      FunctionInstance instance, List<Term> inputs, Trail trail, Place place) {
    PassFacts.Summary summary = instance.summary;
    List<PathEnd> ends = new ArrayList<>();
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
        return PathEnd.of(trail, earlier.get());
      }
      ends.add(
          new PathEnd.Returned(
              trail.then(new Trail.Call(atom, inputs, result, summary.draws, place)), result));
    }
    for (FailurePoint site : summary.failures) {
      Atom atom = instance.fails(inputs, site);
      Trail failed = trail.then(new Trail.Call(atom, inputs, null, summary.draws, place));
      ends.add(new PathEnd.Thrown(failed, site.exception(), site, place, atom));
    }
    for (Constructor constructor : summary.exceptions) {
      Value.Built exception = encoding.unknown(constructor, TypeDefinition.EXN.of());
      Atom atom = instance.raises(inputs, encoding.term(exception));
      Trail raised = trail.then(new Trail.Call(atom, inputs, null, summary.draws, place));
      ends.add(new PathEnd.Thrown(raised, exception, null, place, atom));
    }
    return ends;
  }

  private FunctionInstance instance(FunctionCode code, List<ValueShape> shapes) {
    ValueShape key = new ValueShape(ValueShape.Kind.CLOSURE, code.result(), code, shapes);
    FunctionInstance instance = instances.get(key);
    if (instance != null) {
      instance.recursive |= unfinished.contains(instance);
      return instance;
    }
    watchGrowth(code, shapes);
    PassFacts.Summary summary =
        facts.summaries.computeIfAbsent(key, unused -> new PassFacts.Summary());
    if (ValueShape.isFixed(key.type())) {
      summary.result = ValueShape.general(key.type());
    }
    instance =
        new FunctionInstance(
            key, naming.function(code.lambda(), shapes, code.types()), summary, naming);
    instances.put(key, instance);
    unfinished.push(instance);
    List<Value> parameters =
        shapes.stream()
            .map(shape -> encoding.unknown(ValueEncoding.nameFor(shape.type()), shape))
            .toList();
    List<PathEnd> ends = PathEnd.then(enter(code, parameters, Trail.START), Application::decided);
    unfinished.pop();
    summarise(instance, ends);
    List<Term> inputs = encoding.leaves(parameters, shapes);
    for (PathEnd end : ends) {
      instance.rules.add(rule(instance, inputs, end));
    }
    return instance;
  }

  /** A formula as a result becomes {@code true} on one path and {@code false} on another. */
  private static List<PathEnd> decided(Trail trail, Value result) {
    return result.type().is(TypeDefinition.BOOL) && Value.scalar(result) instanceof App formula
        ? PathEnd.fork(
            trail,
            formula,
            yes -> PathEnd.of(yes, Value.truth(Terms.TRUE)),
            no -> PathEnd.of(no, Value.truth(Terms.FALSE)))
        : PathEnd.of(trail, result);
  }

  private void watchGrowth(FunctionCode code, List<ValueShape> shapes) {
    List<ValueShape> callers =
        unfinished.stream()
            .map(caller -> caller.key)
            .filter(key -> code.equals(key.code()))
            .toList();
    for (ValueShape caller : callers) {
      for (int i = 0; i < shapes.size(); i++) {
        ValueShape before = caller.parts().get(i);
        boolean grows =
            (before.code() != null && shapes.get(i).contains(before))
                || (callers.size() > MAX_GROWTHS && shapes.get(i).size() > before.size());
        if (grows && facts.growing.add(new PassFacts.Position(code, i))) {
          throw new PassFacts.Outdated();
        }
      }
    }
  }

  private void summarise(FunctionInstance instance, List<PathEnd> ends) {
    PassFacts.Summary summary = instance.summary;
    ValueShape before = summary.result;
    boolean grew = false;
    for (PathEnd end : ends) {
      if (!summary.draws
          && (end.trail().all(Trail.Drawn.class).findAny().isPresent()
              || end.trail().all(Trail.Call.class).anyMatch(Trail.Call::draws))) {
        summary.draws = true;
        grew = true;
      }
      if (end instanceof PathEnd.Thrown thrown) {
        grew |=
            thrown.site() != null
                ? summary.failures.add(thrown.site())
                : summary.exceptions.add(thrown.exception().constructor());
      } else {
        ValueShape shape = ValueShape.of(((PathEnd.Returned) end).value());
        summary.result =
            summary.result == null || summary.result.equals(shape)
                ? shape
                : ValueShape.general(shape.type());
      }
    }
    if (instance.recursive && !Objects.equals(before, summary.result)) {
      throw new PassFacts.Outdated();
    }
    outdated |= instance.recursive && grew;
  }

  private FunctionInstance.Rule rule(FunctionInstance instance, List<Term> inputs, PathEnd end) {
    if (end instanceof PathEnd.Thrown thrown) {
      return new FunctionInstance.Rule(
          thrown.site() != null
              ? instance.fails(inputs, thrown.site())
              : instance.raises(inputs, encoding.term(thrown.exception())),
          thrown.trail(),
          thrown);
    }
    List<Term> results =
        encoding.leaves(
            ((PathEnd.Returned) end).value(), Objects.requireNonNull(instance.summary.result));
    return new FunctionInstance.Rule(instance.returns(inputs, results), end.trail(), null);
  }
}
