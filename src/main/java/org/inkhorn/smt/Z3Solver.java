package org.inkhorn.smt;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Model;
import com.microsoft.z3.Params;
import com.microsoft.z3.Status;
import com.microsoft.z3.Z3Exception;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Chunked;
import org.jspecify.annotations.Nullable;

/** Z3 in this process. The native library is loaded at the first check. */
public final class Z3Solver implements Solver {
  /**
   * How hard one check tries, in Z3's resource units, which do not depend on the machine. The
   * incremental solver goes first; where it gives up, a fresh one with all of Z3's preprocessing
   * follows, unless {@code fresh} is 0. The wall clock is only a backstop.
   */
  public record Effort(int incremental, int fresh, Duration backstop) {
    /** For the side conditions of the kernel. */
    public static final Effort THOROUGH =
        new Effort(2_000_000, 100_000_000, Duration.ofSeconds(60));
  }

  /**
   * A context never forgets a declaration, so the solver of a long session starts anew now and
   * then.
   */
  private static final int CHECKS_PER_CONTEXT = 1000;

  private int checks;
  private final Effort effort;
  private List<Term> asserted = List.of();
  private volatile @Nullable OpenContext current;
  private volatile boolean interrupted;
  private boolean outOfTime;
  private com.microsoft.z3.@Nullable Solver satisfied;

  private record OpenContext(Context context, Z3Terms terms, com.microsoft.z3.Solver incremental) {}

  public Z3Solver() {
    this(Effort.THOROUGH);
  }

  public Z3Solver(Effort effort) {
    this.effort = effort;
  }

  @Override
  public Answer check(List<Term> formulas) {
    forgetInterrupt();
    if (++checks % CHECKS_PER_CONTEXT == 0 && effort.equals(Effort.THOROUGH)) {
      close();
    }
    outOfTime = false;
    satisfied = null;
    boolean intact = false;
    try {
      Answer answer = decide(open(), formulas);
      intact = !interrupted;
      return intact ? answer : Answer.UNKNOWN;
    } catch (Z3Exception failure) {
      Z3Library.requireMemory(failure.getMessage());
      return Answer.UNKNOWN;
    } finally {
      // After any failure, what is asserted is uncertain, so start afresh.
      if (!intact) {
        close();
      }
    }
  }

  private Answer decide(OpenContext z3, List<Term> formulas) {
    assertOnly(z3, formulas);
    Answer answer = ask(z3.incremental());
    if (answer != Answer.UNKNOWN || effort.fresh() == 0 || interrupted) {
      return answer;
    }
    // In a new context, the last word on a condition does not depend on what was asked before.
    close();
    OpenContext anew = open();
    com.microsoft.z3.Solver fresh =
        limited(anew.context(), anew.context().mkSolver(), effort.fresh());
    formulas.forEach(formula -> fresh.add(anew.terms().assertions(formula)));
    return interrupted ? Answer.UNKNOWN : ask(fresh);
  }

  /** An interrupt between two checks stays pending in Z3's context, and would spoil the next. */
  private synchronized void forgetInterrupt() {
    if (interrupted) {
      interrupted = false;
      close();
    }
  }

  @Override
  public Map<Var, Term> values(Collection<Var> variables) {
    Map<Var, Term> values = new LinkedHashMap<>();
    OpenContext z3 = current;
    if (z3 == null || satisfied == null) {
      return values;
    }
    try {
      Model model = satisfied.getModel();
      Z3Reader reader = new Z3Reader(z3.terms(), model);
      for (Var variable : variables) {
        valueOf(variable, z3, model, reader).ifPresent(value -> values.put(variable, value));
      }
    } catch (Z3Exception failure) {
      close();
    }
    return values;
  }

  @Override
  public String whyUnknown() {
    return outOfTime
        ? "Z3 was stopped by the clock, after "
            + effort.backstop().toSeconds()
            + " s on a side condition"
        : "Z3 could not decide a side condition";
  }

  private static Optional<Term> valueOf(
      Var variable, OpenContext z3, Model model, Z3Reader reader) {
    try {
      return Optional.ofNullable(
          Evaluator.evaluate(
              reader.read(model.eval(z3.terms().term(variable), true), List.of()), Map.of()));
    } catch (IllFormed noTermForIt) {
      return Optional.empty();
    }
  }

  @Override
  public synchronized void interrupt() {
    interrupted = true;
    OpenContext z3 = current;
    if (z3 != null) {
      Interrupts.interrupt(z3.context());
    }
  }

  /** Frees Z3's memory. A later check starts it again. */
  @Override
  public synchronized void close() {
    OpenContext z3 = current;
    current = null;
    satisfied = null;
    asserted = List.of();
    if (z3 != null) {
      z3.context().close();
    }
  }

  private OpenContext open() {
    OpenContext z3 = current;
    if (z3 == null) {
      Z3Library.load();
      Context context = new Context();
      z3 =
          new OpenContext(
              context,
              new Z3Terms(context),
              limited(context, context.mkSimpleSolver(), effort.incremental()));
      current = z3;
    }
    return z3;
  }

  /** One scope for each formula, so that a shared prefix stays asserted. */
  private void assertOnly(OpenContext z3, List<Term> formulas) {
    int shared = Chunked.sharedStart(asserted, formulas);
    if (shared < asserted.size()) {
      z3.incremental().pop(asserted.size() - shared);
    }
    for (Term formula : formulas.subList(shared, formulas.size())) {
      BoolExpr[] translated = z3.terms().assertions(formula);
      z3.incremental().push();
      z3.incremental().add(translated);
    }
    asserted = Chunked.copyOf(formulas);
  }

  private Answer ask(com.microsoft.z3.Solver solver) {
    long start = System.nanoTime();
    Status status = Backstop.within(effort.backstop(), solver, solver::check);
    outOfTime = System.nanoTime() - start >= effort.backstop().toNanos();
    satisfied = status == Status.SATISFIABLE ? solver : null;
    if (status == Status.UNKNOWN) {
      Z3Library.requireMemory(solver.getReasonUnknown());
    }
    return status == Status.SATISFIABLE
        ? Answer.SAT
        : status == Status.UNSATISFIABLE ? Answer.UNSAT : Answer.UNKNOWN;
  }

  private static com.microsoft.z3.Solver limited(
      Context context, com.microsoft.z3.Solver solver, int resources) {
    Params parameters = context.mkParams();
    parameters.add("rlimit", resources);
    parameters.add("random_seed", 0);
    parameters.add("ctrl_c", false);
    solver.setParameters(parameters);
    return solver;
  }
}
