package org.inkhorn.search.testing;

import java.util.Map;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.schedule.TimeShare;

/** Looks for a counterexample that is easier to read than the first that a search came upon. */
public final class SmallerCounterexample {
  /** Values of at most so many symbols and digits in all are not worth the time. */
  private static final int READABLE = 40;

  private static final int EFFORT = 10;

  private SmallerCounterexample() {}

  /** The one that was found, unless a moment's testing and shrinking gives a smaller one. */
  public static Finding.Refuted than(Finding.Refuted found, Claim claim, Job job) {
    if (size(found.values()) <= READABLE
        || claim.variables().stream().noneMatch(v -> v.sort() instanceof Sort.Data)) {
      return found;
    }
    TestVerdict verdict =
        job.finishing(
            () ->
                job.budget()
                    .share(
                        TimeShare.SHRINKING, () -> new ConjectureTester(job).test(claim, EFFORT)));
    return verdict instanceof TestVerdict.Falsified other
            && !other.interpreted()
            && size(other.values()) < size(found.values())
        ? new Finding.Refuted(other.uses(), other.values(), "testing")
        : found;
  }

  private static long size(Map<String, Term> values) {
    return Terms.subterms(values.values())
        .mapToLong(part -> part instanceof Term.Num number ? number.value().toString().length() : 1)
        .sum();
  }
}
