package org.inkhorn.search.testing.resolution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.jspecify.annotations.Nullable;

/** A value with holes in it, which unification fills: a term of a running logic program. */
sealed interface OpenTerm {
  /** A value without holes. */
  record Ground(Term value) implements OpenTerm {}

  /** A constructor whose fields may have holes. */
  record Built(Symbol.Constructor constructor, List<OpenTerm> fields) implements OpenTerm {}

  /** A logic variable. */
  final class Hole implements OpenTerm {
    final Sort sort;
    @Nullable OpenTerm content;

    Hole(Sort sort) {
      this.sort = sort;
    }
  }

  /** This term, or what has been put in its place. A hole that this gives is empty. */
  default OpenTerm resolved() {
    OpenTerm term = this;
    while (term instanceof Hole hole && hole.content != null) {
      term = hole.content;
    }
    return term;
  }

  /** The first empty hole, or null if the term is a value by now. */
  default @Nullable Hole firstHole() {
    return firstHole(new NodeCount());
  }

  private @Nullable Hole firstHole(NodeCount count) {
    count.add(1);
    OpenTerm term = resolved();
    if (term instanceof Built built) {
      for (OpenTerm field : built.fields()) {
        Hole hole = field.firstHole(count);
        if (hole != null) {
          return hole;
        }
      }
    }
    return term instanceof Hole hole ? hole : null;
  }

  /** As a term of the logic, with what {@code filler} gives for each empty hole. */
  default Term toTerm(Function<Hole, Term> filler) {
    return toTerm(filler, new NodeCount());
  }

  private Term toTerm(Function<Hole, Term> filler, NodeCount count) {
    OpenTerm term = resolved();
    count.add(term instanceof Ground ground ? ground.value().size() : 1);
    if (term instanceof Built built) {
      List<Term> fields = new ArrayList<>(built.fields().size());
      for (OpenTerm field : built.fields()) {
        fields.add(field.toTerm(filler, count));
      }
      return new App(built.constructor(), fields);
    }
    return term instanceof Ground ground ? ground.value() : filler.apply((Hole) term);
  }

  /** The value, or null while there is an empty hole. */
  default @Nullable Term asValue() {
    return firstHole() != null
        ? null
        : toTerm(
            hole -> {
              throw new IllegalStateException("a value has no hole");
            });
  }

  /** The constructor at the root of a resolved term, if it has one. */
  default Symbol.@Nullable Constructor root() {
    if (this instanceof Built built) {
      return built.constructor();
    }
    return this instanceof Ground ground
            && ground.value() instanceof App app
            && app.symbol() instanceof Symbol.Constructor constructor
        ? constructor
        : null;
  }

  /** A field of a resolved term that has a {@link #root}. */
  default OpenTerm field(int index) {
    return this instanceof Built built
        ? built.fields().get(index)
        : new Ground(((App) ((Ground) this).value()).argument(index));
  }
}
