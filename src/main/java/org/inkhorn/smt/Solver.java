package org.inkhorn.smt;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;

/**
 * Decides whether formulas can hold together. A solver belongs to one thread, but for {@link
 * #interrupt}.
 */
public interface Solver extends AutoCloseable {
  /** A time-out, an interrupt and a failure of the solver are all {@code UNKNOWN}. */
  enum Answer {
    SAT,
    UNSAT,
    UNKNOWN
  }

  /** Calls that share a prefix of formulas with the call before are cheaper. */
  Answer check(List<Term> formulas);

  /** After {@code SAT}: values for those of the variables that the solver can give one for. */
  Map<Var, Term> values(Collection<Var> variables);

  /** After {@code UNKNOWN}: what happened, in words for the user. */
  default String whyUnknown() {
    return "the solver could not decide a side condition";
  }

  /**
   * Whether the kernel is to send side conditions as they stand, even those it can simplify away.
   */
  default boolean audits() {
    return false;
  }

  /** Makes the running check, if any, give up. Any thread may call this. */
  void interrupt();

  @Override
  void close();
}
