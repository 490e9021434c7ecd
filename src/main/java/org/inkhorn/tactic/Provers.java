package org.inkhorn.tactic;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.inkhorn.logic.Term;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.search.Auto;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Task;
import org.inkhorn.smt.ForwardingSolver;
import org.inkhorn.smt.Solver;
import org.jspecify.annotations.Nullable;

/** The solver and the search, for one piece of work that can be stopped from another thread. */
public final class Provers {
  private final Solver solver;
  private final Auto auto;
  private final Deadline deadline;
  private final Consumer<String> progress;
  private final AtomicBoolean stopped;
  private final AtomicBoolean searched;
  private final @Nullable KeptSteps keptSteps;
  private final @Nullable BackgroundSearch background;

  Provers(Solver solver, Auto auto, Deadline deadline, Consumer<String> progress) {
    this.solver = solver;
    this.auto = auto;
    this.deadline = deadline;
    this.progress = progress;
    this.stopped = new AtomicBoolean();
    this.searched = new AtomicBoolean();
    this.keptSteps = null;
    this.background = null;
  }

  private Provers(
      Provers same,
      Solver solver,
      @Nullable KeptSteps keptSteps,
      @Nullable BackgroundSearch background) {
    this.background = background;
    this.solver = solver;
    this.auto = same.auto;
    this.deadline = same.deadline;
    this.progress = same.progress;
    this.stopped = same.stopped;
    this.searched = same.searched;
    this.keptSteps = keptSteps;
  }

  /** For a script that does not search. The solver's owner can stop it. */
  public static Provers withoutSearch(Solver solver) {
    return new Provers(solver, new Auto(), Deadline.never(), news -> {});
  }

  /**
   * These provers, for the same work, with another store for the answers of {@code auto}, or none.
   */
  public Provers keeping(@Nullable KeptSteps store) {
    return new Provers(this, solver, store, background);
  }

  /** These provers, for the same work, with a solver that stands in front of their own. */
  Provers asking(Solver front) {
    return new Provers(this, front, keptSteps, background);
  }

  /** These provers, for the same work, where {@code auto} leaves its searches to another. */
  public Provers searchingIn(BackgroundSearch other) {
    return new Provers(this, solver, keptSteps, other);
  }

  public Optional<BackgroundSearch> background() {
    return Optional.ofNullable(background);
  }

  public Optional<KeptSteps> keptSteps() {
    return Optional.ofNullable(keptSteps);
  }

  public Deadline deadline() {
    return deadline;
  }

  /** Throws {@link Stopped} if the work is to end. */
  public void checkpoint() {
    if (stopped.get()) {
      throw stop();
    }
  }

  /** A solver that throws {@link Stopped}, so that an interrupt is not taken for a refusal. */
  public Solver solver() {
    return new ForwardingSolver(solver) {
      @Override
      public Answer check(List<Term> formulas) {
        checkpoint();
        Answer answer = super.check(formulas);
        checkpoint();
        return answer;
      }
    };
  }

  public Finding search(Task task) {
    checkpoint();
    searched.set(true);
    Finding finding = auto.run(task, stopped::get, progress);
    checkpoint();
    return finding;
  }

  /** For when the kernel has refused a finding: a lemma that the search keeps may be the cause. */
  public void forgetFoundLemmas() {
    auto.forgetLemmas();
  }

  boolean hasSearched() {
    return searched.get();
  }

  public boolean isStopped() {
    return stopped.get();
  }

  /** Asks the work to end, and returns what it will throw. */
  Stopped stop() {
    stopped.set(true);
    return new Stopped(!deadline.hasPassed());
  }
}
