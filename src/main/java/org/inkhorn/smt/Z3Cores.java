package org.inkhorn.smt;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Params;
import com.microsoft.z3.Status;
import com.microsoft.z3.Z3Exception;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.logic.Term;

/**
 * Finds unsatisfiable cores: the formulas that a contradiction needs. The kernel does not use it.
 */
public final class Z3Cores implements AutoCloseable {
  private static final Duration BACKSTOP = Duration.ofSeconds(1);

  private final Context context = new Context();
  private final Z3Terms terms = new Z3Terms(context);
  private final com.microsoft.z3.Solver solver = context.mkSimpleSolver();
  private final List<BoolExpr> switches = new ArrayList<>();

  public Z3Cores() {
    Params parameters = context.mkParams();
    parameters.add("rlimit", 2_000_000);
    parameters.add("ctrl_c", false);
    solver.setParameters(parameters);
  }

  /** Those of the optional formulas that contradict the fixed ones, if Z3 finds that they do. */
  public Optional<List<Term>> core(List<Term> fixed, List<Term> optional) {
    try {
      while (switches.size() < optional.size()) {
        switches.add(context.mkBoolConst("switch" + switches.size()));
      }
      solver.pop(solver.getNumScopes());
      solver.push();
      solver.add(fixed.stream().map(terms::formula).toArray(BoolExpr[]::new));
      solver.add(
          IntStream.range(0, optional.size())
              .mapToObj(i -> context.mkImplies(switches.get(i), terms.formula(optional.get(i))))
              .toArray(BoolExpr[]::new));
      BoolExpr[] assumed = switches.subList(0, optional.size()).toArray(BoolExpr[]::new);
      if (Backstop.within(BACKSTOP, solver, () -> solver.check(assumed)) != Status.UNSATISFIABLE) {
        return Optional.empty();
      }
      Set<BoolExpr> used = new HashSet<>(List.of(solver.getUnsatCore()));
      return Optional.of(
          IntStream.range(0, optional.size())
              .filter(i -> used.contains(switches.get(i)))
              .mapToObj(optional::get)
              .toList());
    } catch (Z3Exception failure) {
      return Optional.empty();
    }
  }

  public void interrupt() {
    Interrupts.interrupt(context);
  }

  @Override
  public void close() {
    context.close();
  }
}
