package org.inkhorn.syntax.print;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.syntax.scope.ScopedSpelling;

/** Writes parts of a function's clause as they stood in its equation, with calls for results. */
public final class CallWriter {
  private final ScopedSpelling names;
  private final Map<Var, Atom> calls = new HashMap<>();
  private final List<Term> conditions = new ArrayList<>();

  public CallWriter(Scope scope, Clause clause) {
    names = new ScopedSpelling(scope, true, true);
    for (Atom atom : clause.body()) {
      Term result = atom.argument(atom.arguments().size() - 1);
      if (result instanceof Var variable) {
        calls.put(variable, atom);
      } else {
        Var test = standIn(atom);
        conditions.add(result.equals(Terms.TRUE) ? test : Terms.not(test));
      }
    }
    conditions.add(clause.constraint());
  }

  /** The atom without its result. */
  public String call(Atom atom) {
    return write(standIn(atom));
  }

  /** What must hold for the clause to be taken; empty if nothing must. */
  public String condition() {
    Term all = Terms.and(conditions);
    return all.equals(Terms.TRUE) ? "" : write(all);
  }

  private Var standIn(Atom atom) {
    Var result = new Var("\n" + calls.size(), atom.argument(atom.arguments().size() - 1).sort());
    calls.put(result, atom);
    return result;
  }

  private String write(Term term) {
    return new TermWriter(names, true, calls).term(term).finish();
  }
}
