package org.inkhorn.functions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;

/** Lets the call of a predicate stand in a term, as the application of a symbol made for it. */
public final class CallSymbols implements Callees {
  private final Map<Predicate, Symbol> symbols = new HashMap<>();
  private final Map<Symbol, Predicate> predicates = new HashMap<>();
  private int binders;

  /**
   * Generated names have a line end, which a file can spell by an escape. So no written name that
   * comes among them may have one.
   */
  public static void requireOneLine(String written) {
    if (written.contains("\n")) {
      throw new IllFormed("a name in a def or a 'fun' cannot hold a line end; rename it");
    }
  }

  public Term call(Predicate function, List<? extends Term> arguments) {
    return new App(symbols.computeIfAbsent(function, this::newSymbol), arguments);
  }

  /** The number keeps apart two predicates of one name, and no written name has the line end. */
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

  /** A variable that is like no written one, and that no other binder has. */
  public Var binder(Var written) {
    return new Var(written.name() + "\n" + binders++, written.sort());
  }

  /** A term that has the other's symbols, with these in their place, and at other sorts. */
  Term adopt(Term term, CallSymbols other, Instantiation sorts) {
    if (term instanceof Term.Quantified q) {
      return new Term.Quantified(
          q.universal(),
          q.variables().stream().map(sorts::variable).toList(),
          adopt(q.body(), other, sorts));
    }
    if (!(term instanceof App app)) {
      return sorts.term(term);
    }
    List<Term> parts = app.arguments().stream().map(part -> adopt(part, other, sorts)).toList();
    if (other.isCall(app.symbol())) {
      return call(sorts.predicate(other.predicate(app.symbol())), parts);
    }
    if (Form.isAnyAt(app)) {
      return Form.rebuild(app, parts);
    }
    App root = (App) sorts.term(app.map(part -> new Var("!", part.sort())));
    return new App(root.symbol(), parts);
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
