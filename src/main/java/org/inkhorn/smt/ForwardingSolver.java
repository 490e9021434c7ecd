package org.inkhorn.smt;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;

/** Passes every call on to another solver. A subclass overrides the calls that it watches. */
public abstract class ForwardingSolver implements Solver {
  private final Solver solver;

  protected ForwardingSolver(Solver solver) {
    this.solver = solver;
  }

  @Override
  public Answer check(List<Term> formulas) {
    return solver.check(formulas);
  }

  @Override
  public Map<Var, Term> values(Collection<Var> variables) {
    return solver.values(variables);
  }

  @Override
  public String whyUnknown() {
    return solver.whyUnknown();
  }

  @Override
  public boolean audits() {
    return solver.audits();
  }

  @Override
  public void interrupt() {
    solver.interrupt();
  }

  @Override
  public void close() {
    solver.close();
  }
}
