package org.inkhorn.render.view;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.tactic.FunctionFacts;

/** Makes terms of calls, for display only. Each function gets a symbol that no file can declare. */
public final class CallTerms {
  private final FunctionFacts facts;
  private final Map<Predicate, Symbol> symbols = new HashMap<>();
  private final Map<Symbol, Predicate> functions = new HashMap<>();

  public CallTerms(FunctionFacts facts) {
    this.facts = facts;
  }

  /** The function that each symbol stands for. It grows as calls are made. */
  public Map<Symbol, Predicate> functions() {
    return Collections.unmodifiableMap(functions);
  }

  /**
   * Whether one of the atoms is a call of a function that was introduced as one. A relation whose
   * determinacy a search happened to prove does not count, lest the view change in mid-proof.
   */
  public boolean occurIn(Stream<Atom> atoms) {
    return atoms
        .map(Atom::predicate)
        .distinct()
        .flatMap(predicate -> facts.unique(predicate).stream())
        .anyMatch(lemma -> lemma.name().endsWith(".unique"));
  }

  boolean isCall(Atom atom) {
    return facts.isFunction(atom.predicate());
  }

  boolean isTotal(Atom call) {
    return facts.total(call.predicate()).isPresent();
  }

  /** {@code f(x)}, for the atom {@code f(x, r)}. */
  public Term of(Atom call) {
    List<Term> inputs = FunctionFacts.inputs(call);
    Symbol symbol =
        symbols.computeIfAbsent(
            call.predicate(),
            unused ->
                new Symbol.Uninterpreted(
                    "\0" + functions.size(),
                    inputs.stream().map(Term::sort).toList(),
                    FunctionFacts.result(call).sort()));
    functions.put(symbol, call.predicate());
    return new App(symbol, inputs);
  }

  /** {@code f(x) = r}, for the atom {@code f(x, r)}. */
  public Term equation(Atom call) {
    Term result = FunctionFacts.result(call);
    return result instanceof Term.Truth
        ? result.equals(Terms.TRUE) ? of(call) : Terms.not(of(call))
        : Terms.eq(of(call), result);
  }
}
