package org.inkhorn.functions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Lets the call of a predicate stand in a term, as the application of a symbol made for it. */
public final class CallSymbols implements Callees {
  private final Map<Predicate, Symbol> symbols = new HashMap<>();
  private final Map<Symbol, Predicate> predicates = new HashMap<>();

  public Term call(Predicate function, List<? extends Term> arguments) {
    return new App(symbols.computeIfAbsent(function, this::newSymbol), arguments);
  }

  /** The number keeps apart two predicates of one name, and no file can spell the line end. */
  private Symbol newSymbol(Predicate function) {
    int last = function.arity() - 1;
    Symbol symbol =
        new Symbol.Uninterpreted(
            predicates.size() + "\n" + function.name(),
            function.sorts().subList(0, last),
            function.sorts().get(last));
    predicates.put(symbol, function);
    return symbol;
  }

  /** For atoms in the order of evaluation: the call that each result variable stands for. */
  public Map<Var, Term> results(List<Atom> calls) {
    Map<Var, Term> results = new HashMap<>();
    for (Atom atom : calls) {
      int last = atom.arguments().size() - 1;
      if (atom.argument(last) instanceof Var result) {
        List<Term> arguments = Terms.substitute(atom.arguments().subList(0, last), results);
        results.put(result, call(atom.predicate(), arguments));
      }
    }
    return results;
  }

  public Predicate predicate(Symbol function) {
    return Objects.requireNonNull(predicates.get(function));
  }

  @Override
  public boolean isCall(Symbol symbol) {
    return predicates.containsKey(symbol);
  }

  @Override
  public Atom atom(Symbol function, List<Term> arguments, Term result) {
    return new Atom(
        predicate(function), Stream.concat(arguments.stream(), Stream.of(result)).toList());
  }
}
