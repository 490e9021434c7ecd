package org.inkhorn.syntax.elaborate;

import org.inkhorn.functions.CallSymbols;
import org.inkhorn.logic.Term;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.parse.Parser;
import org.inkhorn.syntax.scope.Scope;

/**
 * A call passes a function, and the scope has no copy for it yet. Reading a term declares nothing,
 * so whoever runs the command declares the copy, and then has the command read again.
 */
@SuppressWarnings("serial") // Never serialised.
public final class CopyNeeded extends RuntimeException {
  private final Term call;
  private final CallSymbols symbols;
  private final Place place;

  CopyNeeded(Term call, CallSymbols symbols, Place place) {
    super(
        "a function argument cannot stand here before a statement has used it", null, false, false);
    this.call = call;
    this.symbols = symbols;
    this.place = place;
  }

  /** For a caller that will make no more copies. */
  public InputError asError() {
    return new InputError(place, "this command needs too many copies of functions");
  }

  /** The copy, and those that it needs in turn, as if they had been defined in this scope. */
  public Declaration.Functions declaredIn(Scope scope) {
    return Parser.guarded(place, () -> new FunctionDeclarer(scope, symbols, place).copiesFor(call));
  }
}
