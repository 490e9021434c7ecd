package org.inkhorn.search.bounded;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/** The condition under which evaluation gives a term a value, quantifiers aside. */
final class Definedness {
  private Definedness() {}

  static Term of(Term term) {
    if (!(term instanceof App app)) {
      return Terms.TRUE;
    }
    if (app.symbol() instanceof Symbol.Uninterpreted) {
      return Terms.FALSE;
    }
    List<Term> parts = new ArrayList<>(app.arguments().stream().map(Definedness::of).toList());
    Symbol symbol = app.symbol();
    if (symbol instanceof Symbol.Selector selector
        && selector.constructor().sort().constructors().size() > 1) {
      parts.add(Terms.app(new Symbol.Tester(selector.constructor()), app.argument(0)));
    } else if (symbol == Op.DIV || symbol == Op.MOD || symbol == Op.REAL_DIV) {
      parts.add(
          Terms.not(Simplifier.equation(app.argument(1), new Term.Num(Rational.ZERO, app.sort()))));
    }
    Term all = Terms.and(parts);
    if (all.equals(Terms.TRUE)) {
      return all;
    }
    if (symbol == Op.ITE) {
      return Terms.and(
          parts.get(0), Terms.app(Op.ITE, app.argument(0), parts.get(1), parts.get(2)));
    }
    if (symbol != Op.AND && symbol != Op.OR && symbol != Op.IMPLIES) {
      return all;
    }
    // One decisive part is enough.
    List<Term> ways = new ArrayList<>(List.of(all));
    for (int i = 0; i < app.arguments().size(); i++) {
      boolean decidesWhenFalse = symbol == Op.AND || (symbol == Op.IMPLIES && i == 0);
      ways.add(
          Terms.and(parts.get(i), decidesWhenFalse ? Terms.not(app.argument(i)) : app.argument(i)));
    }
    return Terms.or(ways);
  }
}
