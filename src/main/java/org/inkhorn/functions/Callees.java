package org.inkhorn.functions;

import java.util.List;
import java.util.Map;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** What the symbols in a body stand for. By default, all but calls are the logic's own. */
public interface Callees {
  /** Whether the symbol becomes a predicate. */
  boolean isCall(Symbol symbol);

  Atom atom(Symbol function, List<Term> arguments, Term result);

  /** A word for a function or a constructor, as a part of a clause's label. */
  default String word(Symbol symbol) {
    return symbol.name();
  }

  /** Applies a symbol that is no call. */
  default Term apply(Symbol symbol, List<Term> arguments) {
    return new App(symbol, arguments);
  }

  /** The term as one of the logic. It must need no atoms. */
  default Term plain(Term term, Map<Var, Term> values) {
    return Terms.substitute(term, values);
  }

  /** What to translate in place of an application. */
  default Term unfolded(App call) {
    return call;
  }

  /** Whether the term cannot be written without predicates. */
  default boolean needsAtoms(Term term) {
    return Terms.subterms(List.of(term)).anyMatch(t -> t instanceof App a && isCall(a.symbol()));
  }
}
