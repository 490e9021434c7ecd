package org.inkhorn.tactic;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.search.Auto;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Task;
import org.inkhorn.smt.Solver;

/** The solver and the search, for one piece of work that can be stopped from another thread. */
public final class Provers {
  private final Solver solver;
  private final Auto auto;
  private final Deadline deadline;
  private final Consumer<String> progress;
  private volatile boolean stopped;
  private volatile boolean searched;

  Provers(Solver solver, Auto auto, Deadline deadline, Consumer<String> progress) {
    this.solver = solver;
    this.auto = auto;
    this.deadline = deadline;
    this.progress = progress;
  }

  public Deadline deadline() {
    return deadline;
  }

  /** Throws {@link Stopped} if the work is to end. */
  public void checkpoint() {
    if (stopped) {
      throw stop();
    }
  }

  /** A solver that throws {@link Stopped}, so that an interrupt is not taken for a refusal. */
  public Solver solver() {
    return new Solver() {
      @Override
      public Answer check(List<Term> formulas) {
        checkpoint();
        Answer answer = solver.check(formulas);
        checkpoint();
        return answer;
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
    };
  }

  public Finding search(Task task) {
    checkpoint();
    searched = true;
    Finding finding = auto.run(task, () -> stopped, progress);
    checkpoint();
    return finding;
  }

  boolean hasSearched() {
    return searched;
  }

  public boolean isStopped() {
    return stopped;
  }

  /** Asks the work to end, and returns what it will throw. */
  Stopped stop() {
    stopped = true;
    return new Stopped(!deadline.hasPassed());
  }
}
