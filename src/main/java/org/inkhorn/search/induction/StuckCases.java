package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.plan.Lead;
import org.inkhorn.search.testing.ConjectureTester;
import org.inkhorn.search.testing.TestVerdict;
import org.jspecify.annotations.Nullable;

/** Remembers where the proof of the task's goal was stuck, and chooses the leads to report. */
final class StuckCases {
  private static final int MOST_CASES = 50;

  /** Nobody would read a larger case, and it must not take the place of a smaller one. */
  private static final int LARGEST = 100;

  /** Each induction that was tried left a case, and the first ones are the likeliest. */
  private static final int MOST_CONSIDERED = 5;

  /** A lemma that was tried, and the form of the case that it generalises. */
  private record Proposal(Conjecture stuck, Conjecture lemma) {}

  private record Case(Conjecture goal, List<Proposal> proposals) {}

  private final ProverContext context;
  private final ConjectureTester tester;
  private final Map<Conjecture, TestVerdict> verdicts = new HashMap<>();

  /** By key, in the order met. */
  private final Map<Conjecture, Case> cases = new LinkedHashMap<>();

  StuckCases(ProverContext context) {
    this.context = context;
    this.tester = new ConjectureTester(context.job);
  }

  void add(Conjecture goal) {
    if (cases.size() < MOST_CASES && goal.size() <= LARGEST) {
      cases.putIfAbsent(goal.key(), new Case(goal, new ArrayList<>()));
    }
  }

  void closed(Conjecture goal) {
    cases.remove(goal.key());
  }

  /** The lemma would close {@code stuck}, which is what rewriting made of the goal. */
  void propose(Conjecture goal, Conjecture stuck, Conjecture lemma) {
    Case known = cases.get(goal.key());
    Proposal proposal = new Proposal(stuck, lemma);
    if (known != null && !known.proposals().contains(proposal) && saysMore(proposal)) {
      known.proposals().add(proposal);
    }
  }

  /**
   * The cases that have a lemma, the smallest lemma first. If none has, the first two alone.
   *
   * @param isOpen whether a lemma is still neither proved nor falsified
   */
  List<Lead> leads(Predicate<Conjecture> isOpen) {
    List<Case> promising =
        cases.values().stream()
            .filter(each -> each.proposals().stream().map(Proposal::lemma).anyMatch(isOpen))
            .limit(MOST_CONSIDERED)
            .toList();
    List<Proposal> proposals = new ArrayList<>();
    for (Case each : promising) {
      each.proposals().stream()
          .filter(proposal -> isOpen.test(proposal.lemma()))
          .min(Comparator.comparing(proposal -> proposal.lemma().size()))
          .ifPresent(proposals::add);
    }
    proposals.sort(Comparator.comparing(proposal -> proposal.lemma().size()));
    Set<Conjecture> offered = new HashSet<>();
    List<Lead> leads = new ArrayList<>();
    for (Proposal proposal : proposals) {
      if (leads.size() < Lead.MOST && offered.add(proposal.lemma().key())) {
        Lead lead = tested(proposal);
        if (lead != null) {
          leads.add(lead);
        }
      }
    }
    return !leads.isEmpty()
        ? leads
        : cases.values().stream()
            .limit(2)
            .map(Case::goal)
            .sorted(Comparator.comparing(Conjecture::size))
            .map(goal -> new Lead(stated(goal)))
            .toList();
  }

  /** Null if the lemma is false. */
  private @Nullable Lead tested(Proposal proposal) {
    TestVerdict verdict = verdicts.computeIfAbsent(proposal.lemma(), this::test);
    if (verdict != null && verdict.isFalsified()) {
      return null;
    }
    int tests = verdict != null && verdict.isPassed() ? verdict.instances() : 0;
    return new Lead(stated(proposal.stuck()), stated(proposal.lemma()), tests);
  }

  /** Null if there is no time left. */
  private @Nullable TestVerdict test(Conjecture lemma) {
    Claim claim = LeadClaims.claim(lemma, context.runner);
    return context.job.forReport(() -> tester.test(claim));
  }

  private Claim stated(Conjecture conjecture) {
    Conjecture brief =
        context.job.forReport(() -> LeadClaims.withoutEvidentConditions(conjecture, context));
    return LeadClaims.claim(Objects.requireNonNullElse(brief, conjecture), context.runner);
  }

  /**
   * Whether the lemma has a new variable in place of a term, or does without a predicate. One that
   * only forgets the hypotheses is the theorem once more.
   */
  private boolean saysMore(Proposal proposal) {
    return !free(proposal.stuck()).containsAll(free(proposal.lemma()))
        || !proposal
            .lemma()
            .plain()
            .predicates()
            .containsAll(proposal.stuck().plain().predicates());
  }

  private Set<Term> free(Conjecture conjecture) {
    Set<Term> free = new HashSet<>(conjecture.plain().variables());
    conjecture.atoms().forEach(atom -> free.removeAll(Terms.variables(context.outputs(atom))));
    return free;
  }
}
