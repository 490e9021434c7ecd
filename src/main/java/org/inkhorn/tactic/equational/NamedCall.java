package org.inkhorn.tactic.equational;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.tactic.FunctionFacts;

/** An atom of a function, by its name in the goal or in a hypothesis, with normal arguments. */
record NamedCall(String name, Atom atom) {
  Predicate function() {
    return atom.predicate();
  }

  List<Term> inputs() {
    return FunctionFacts.inputs(atom);
  }

  Term result() {
    return FunctionFacts.result(atom);
  }

  /** Equal for two calls that are the same on their face. */
  Key key() {
    return Key.of(function(), inputs());
  }

  /** A function with normal arguments, whose sums are in a fixed order. */
  record Key(Predicate function, List<Term> inputs) {
    static Key of(Predicate function, List<Term> inputs) {
      return new Key(function, inputs.stream().map(Key::ordered).toList());
    }

    private static Term ordered(Term term) {
      if (!(term instanceof App app)) {
        return term;
      }
      App inner = app.map(Key::ordered);
      if (app.symbol() != Op.ADD && app.symbol() != Op.SUB) {
        return inner;
      }
      Linear sum = Linear.of(inner);
      List<Term> parts = new ArrayList<>();
      sum.coefficients()
          .forEach(
              (part, factor) ->
                  parts.add(Terms.app(Op.MUL, new Term.Num(factor, term.sort()), part)));
      parts.sort(Comparator.comparing(Term::toString));
      parts.add(new Term.Num(sum.constant(), term.sort()));
      return parts.size() == 1 ? parts.get(0) : new App(Op.ADD, parts);
    }
  }
}
