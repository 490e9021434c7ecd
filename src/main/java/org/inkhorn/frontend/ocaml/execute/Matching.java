package org.inkhorn.frontend.ocaml.execute;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.frontend.ocaml.typing.Constructor;
import org.inkhorn.frontend.ocaml.typing.Pattern;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.jspecify.annotations.Nullable;

/** Splits a path by what a pattern asks of a value. The paths that come out exclude each other. */
public final class Matching {
  /** With more constructors left than this, "none of these" is one path instead of one each. */
  private static final int MAX_SPELT_OUT = 4;

  /** {@code env} is null if the pattern does not match on this path. */
  public record Attempt(Trail trail, @Nullable Env env) {}

  private final PassFacts facts;
  private final ValueEncoding encoding;

  Matching(PassFacts facts, ValueEncoding encoding) {
    this.facts = facts;
    this.encoding = encoding;
  }

  public List<Attempt> match(Pattern pattern, Value value, Env env, Trail trail) {
    List<Attempt> attempts = new ArrayList<>();
    if (pattern instanceof Pattern.Bind bind) {
      PathEnd.Returned small = encoding.small(trail, value);
      encoding.name(small.value(), bind.binder().name);
      return match(
          bind.inner(), small.value(), env.with(bind.binder(), small.value()), small.trail());
    } else if (pattern instanceof Pattern.Equal equal) {
      Term equation = Simplifier.equation(Value.scalar(value), equal.constant());
      trail.assuming(equation, true).ifPresent(yes -> attempts.add(new Attempt(yes, env)));
      trail
          .assuming(Terms.not(equation), true)
          .ifPresent(no -> attempts.add(new Attempt(no, null)));
    } else if (pattern instanceof Pattern.Either either) {
      for (Attempt left : match(either.left(), value, env, trail)) {
        attempts.addAll(
            left.env() != null ? List.of(left) : match(either.right(), value, env, left.trail()));
      }
    } else if (pattern instanceof Pattern.Built built) {
      for (Trail split : split(value, built.constructor(), trail)) {
        attempts.addAll(
            split.resolve(value) instanceof Value.Built known
                    && known.constructor().equals(built.constructor())
                ? match(built.fields(), known.fields(), env, split)
                : List.of(new Attempt(split, null)));
      }
    } else {
      attempts.add(new Attempt(trail, env));
    }
    return attempts;
  }

  List<Attempt> match(List<Pattern> patterns, List<Value> values, Env env, Trail trail) {
    List<Attempt> attempts = List.of(new Attempt(trail, env));
    for (int i = 0; i < patterns.size(); i++) {
      List<Attempt> next = new ArrayList<>();
      for (Attempt so : attempts) {
        next.addAll(
            so.env() == null
                ? List.of(so)
                : match(patterns.get(i), values.get(i), so.env(), so.trail()));
      }
      attempts = next;
    }
    return attempts;
  }

  /** Paths on each of which it is settled whether the value has this constructor. */
  private List<Trail> split(Value value, Constructor wanted, Trail trail) {
    if (!(trail.resolve(value) instanceof Value.Unknown unknown)) {
      return List.of(trail);
    }
    facts.require(wanted);
    List<Constructor> possible = possible(unknown, trail);
    if (!possible.contains(wanted)) {
      return List.of(trail);
    }
    return possible.size() <= MAX_SPELT_OUT
        ? spellOut(value, trail)
        : List.of(
            fix(unknown, wanted, trail, true),
            trail.then(new Trail.Holds(isNot(unknown, wanted), false)));
  }

  /** A path for each constructor that the value may have. */
  List<Trail> spellOut(Value value, Trail trail) {
    if (!(trail.resolve(value) instanceof Value.Unknown unknown)) {
      return List.of(trail);
    }
    boolean choice = value.type().definition().constructors.size() != 1;
    return possible(unknown, trail).stream()
        .map(constructor -> fix(unknown, constructor, trail, choice))
        .toList();
  }

  private List<Constructor> possible(Value.Unknown value, Trail trail) {
    Set<Term> known =
        trail.all(Trail.Holds.class).map(Trail.Holds::formula).collect(Collectors.toSet());
    return facts.constructors(value.type().definition()).stream()
        .filter(c -> !known.contains(isNot(value, c)))
        .toList();
  }

  private Term isNot(Value.Unknown value, Constructor constructor) {
    Symbol.Constructor symbol = encoding.datatypes.symbol(constructor, value.type());
    return Terms.not(
        constructor.fields().isEmpty()
            ? Terms.eq(value.term(), Terms.app(symbol))
            : Terms.app(new Symbol.Tester(symbol), value.term()));
  }

  private Trail fix(Value.Unknown value, Constructor constructor, Trail trail, boolean choice) {
    Value.Built built = encoding.unknown(constructor, value.type());
    return trail.then(
        new Trail.Is(value.term(), built, Terms.eq(value.term(), encoding.term(built)), choice));
  }
}
