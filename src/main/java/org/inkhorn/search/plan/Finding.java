package org.inkhorn.search.plan;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;

/** What a search hands back. The caller has the kernel check it. */
public sealed interface Finding {
  /** A lemma, or a group of simultaneous ones, with the steps of its whole proof. */
  record Lemma(List<Claim> claims, List<Step> steps) {}

  /** One use of a clause in a ground derivation. */
  record Use(Predicate predicate, String label, Map<String, Term> values) {}

  /**
   * Prove the lemmas in order, then take the steps, each on the first open goal: they close the
   * task's goal.
   *
   * @param technique a word or two for what found the proof
   */
  record Proved(List<Lemma> lemmas, List<Step> steps, String technique) implements Finding {}

  /** The uses, premises first, derive the atoms of the refutable claim at these values. */
  record Refuted(List<Use> uses, Map<String, Term> values, String technique) implements Finding {}

  /**
   * The refutable claim fails at these closed terms, by theorems. The uses derive its premises, if
   * evaluation can. Prove the lemmas in order; the steps then close the obligations of the kernel's
   * {@link org.inkhorn.kernel.Disproof}.
   */
  record Disproved(
      List<Use> uses,
      Map<String, Term> terms,
      List<Lemma> lemmas,
      List<Step> steps,
      String technique)
      implements Finding {}

  /**
   * No answer.
   *
   * @param lemmas lemmas proved on the way, in order
   * @param leads where the search was stuck, the most useful first
   */
  record Unknown(String reason, List<Lemma> lemmas, List<Lead> leads) implements Finding {
    /** The report of the attempt that has most to say, under another reason. */
    public static Unknown merge(String reason, List<Unknown> reports) {
      Unknown best =
          reports.stream()
              .max(
                  Comparator.comparing(Unknown::leadsWithLemmas)
                      .thenComparing(
                          report -> report.leads.stream().anyMatch(lead -> lead.tests() > 0))
                      .thenComparing(report -> report.leads.size()))
              .orElse(because(reason));
      return new Unknown(reason, best.lemmas, best.leads);
    }

    private long leadsWithLemmas() {
      return leads.stream().filter(lead -> lead.lemma() != null).count();
    }

    public static Unknown because(String reason) {
      return new Unknown(reason, List.of(), List.of());
    }
  }
}
