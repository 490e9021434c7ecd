package org.inkhorn.search.relevance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.plan.FunctionShapes;
import org.inkhorn.search.plan.Variants;

/**
 * Premise selection, in the manner of MePo (Meng and Paulson). A lemma is related to a goal if it
 * shares a predicate or an uninterpreted function with the goal, with the clauses beneath it, or
 * with a related lemma. No other lemma is ever chosen.
 *
 * <p>If many are related, they are ranked. A lemma costs more for its size and for each symbol and
 * numeral that the goal lacks, and less if it was stated just now. It costs more if evaluation
 * would go further with it, and if its proof needed no induction, since the search can do that much
 * itself. Lemmas about the same predicates take turns with the others, so that no one family fills
 * the choice.
 */
public final class RelevanceFilter {
  /** Up to this many related lemmas, all are taken. */
  private static final int FEW = 32;

  private static final int LIKELY = 20;
  private static final int POSSIBLE = 160;
  private static final int LIKELY_OF_A_FAMILY = 4;
  private static final int LIKELY_WITH_STRANGE_SYMBOLS = 6;
  private static final int RECENT = 4;

  private static final int DISTANCE_COST = 40;
  private static final int SUBJECT_COST = 30;
  private static final int NUMERAL_COST = 20;
  private static final int EVALUABLE_COST = 25;
  private static final int ROUTINE_COST = 30;
  private static final int RELATIVE_COST = 10;
  private static final int RECENCY_BONUS = 25;

  /**
   * The lemmas for a search, in the order in which they were stated.
   *
   * @param possible for a second look, if the likely ones do not do; often the same
   */
  public record Selection(List<Claim> likely, List<Claim> possible) {}

  /** {@code strange} says that it has a symbol or a numeral that the goal lacks. */
  private record Candidate(Claim lemma, int position, long cost, boolean strange) {
    Candidate plus(long more) {
      return new Candidate(lemma, position, cost + more, strange);
    }
  }

  private final List<Claim> lemmas;
  private final List<Footprint> footprints;
  private final Footprint goal = new Footprint();

  /** The lemmas come in the order in which they were stated. */
  public RelevanceFilter(List<Claim> lemmas, List<Judgment> goals) {
    this.lemmas = lemmas;
    footprints = lemmas.stream().map(Footprint::of).toList();
    for (Judgment each : goals) {
      List<Atom> atoms = each.atoms().stream().map(Premise::atom).toList();
      goal.absorb(Footprint.of(new Claim("", atoms, Terms.and(each.formula()), each.head())));
      each.hypotheses().forEach(hypothesis -> goal.absorb(Footprint.of(hypothesis.claim())));
    }
  }

  /** {@code routine} tells the lemmas that were proved without an induction of their own. */
  public Selection select(Predicate<Claim> routine) {
    List<Candidate> related = related();
    if (related.size() <= FEW) {
      List<Claim> all = completed(related);
      return new Selection(all, all);
    }
    List<Candidate> ranked =
        ranked(
            related.stream()
                .filter(each -> !Redundancy.isTautology(each.lemma()))
                .map(each -> each.plus(idleness(each.lemma(), routine)))
                .toList());
    return new Selection(
        completed(likely(ranked)), completed(ranked.stream().limit(POSSIBLE).toList()));
  }

  /**
   * The lemmas with these names, and the totality and determinacy that bear on them or the goal.
   */
  public List<Claim> only(Predicate<Claim> named) {
    List<Candidate> chosen = new ArrayList<>();
    for (int i = 0; i < lemmas.size(); i++) {
      if (named.test(lemmas.get(i))) {
        chosen.add(new Candidate(lemmas.get(i), i, 0, false));
      }
    }
    return completed(chosen);
  }

  /** Without lemmas of totality and determinacy, and without a lemma that repeats another. */
  private List<Candidate> related() {
    Set<Integer> waiting = new LinkedHashSet<>();
    for (int i = 0; i < lemmas.size(); i++) {
      if (!FunctionShapes.isFunctionFact(lemmas.get(i))) {
        waiting.add(i);
      }
    }
    List<Candidate> related = new ArrayList<>();
    Set<Claim> seen = new HashSet<>();
    Footprint reached = new Footprint();
    reached.absorb(goal);
    for (int distance = 0; !waiting.isEmpty(); distance++) {
      List<Integer> next =
          waiting.stream().filter(i -> footprints.get(i).touches(reached)).toList();
      if (next.isEmpty()) {
        break;
      }
      for (int i = 0; i < next.size(); i++) {
        int position = next.get(i);
        waiting.remove(position);
        reached.absorb(footprints.get(position));
        if (seen.add(Variants.key(lemmas.get(position)))) {
          related.add(candidate(position, distance, distance == 0 && next.size() - i <= RECENT));
        }
      }
    }
    return related;
  }

  private Candidate candidate(int position, int distance, boolean recent) {
    Claim lemma = lemmas.get(position);
    long subjects = footprints.get(position).subjectsOutside(goal);
    long numerals = footprints.get(position).numeralsOutside(goal);
    long cost =
        (long) DISTANCE_COST * distance
            + SUBJECT_COST * subjects
            + NUMERAL_COST * numerals
            + terms(lemma).stream().mapToInt(Term::size).sum()
            - (recent ? RECENCY_BONUS : 0);
    return new Candidate(lemma, position, cost, subjects + numerals > 0);
  }

  private static long idleness(Claim lemma, Predicate<Claim> routine) {
    return EVALUABLE_COST * Redundancy.evaluablePremises(lemma)
        + (routine.test(lemma) ? ROUTINE_COST : 0);
  }

  /** The cheapest first, where each cheaper lemma of the same family adds to the cost. */
  private static List<Candidate> ranked(List<Candidate> related) {
    Comparator<Candidate> order =
        Comparator.comparingLong(Candidate::cost).thenComparing(each -> -each.position());
    Map<Object, Integer> relatives = new HashMap<>();
    List<Candidate> ranked = new ArrayList<>();
    for (Candidate each : related.stream().sorted(order).toList()) {
      long more = (long) RELATIVE_COST * relatives.merge(family(each.lemma()), 1, Integer::sum);
      ranked.add(each.plus(more));
    }
    ranked.sort(order);
    return ranked;
  }

  private static List<Candidate> likely(List<Candidate> ranked) {
    List<Candidate> likely = new ArrayList<>();
    Set<Object> outlines = new HashSet<>();
    Map<Object, Integer> relatives = new HashMap<>();
    int strange = 0;
    for (Candidate each : ranked) {
      if (likely.size() < LIKELY
          && !Redundancy.follows(each.lemma(), likely.stream().map(Candidate::lemma).toList())
          && (outlines.add(outline(each.lemma())) || !each.strange())
          && relatives.merge(family(each.lemma()), 1, Integer::sum) <= LIKELY_OF_A_FAMILY
          && (!each.strange() || ++strange <= LIKELY_WITH_STRANGE_SYMBOLS)) {
        likely.add(each);
      }
    }
    return likely;
  }

  /** Adds the totality and determinacy of every function that the search may meet. */
  private List<Claim> completed(List<Candidate> chosen) {
    Footprint met = new Footprint();
    met.absorb(goal);
    Set<Integer> positions = new HashSet<>();
    for (Candidate each : chosen) {
      met.absorb(footprints.get(each.position()));
      positions.add(each.position());
    }
    List<Claim> complete = new ArrayList<>();
    for (int i = 0; i < lemmas.size(); i++) {
      if (positions.contains(i)
          || (FunctionShapes.isFunctionFact(lemmas.get(i)) && footprints.get(i).touches(met))) {
        complete.add(lemmas.get(i));
      }
    }
    return complete;
  }

  /** The predicates of the premises, and those of the conclusion. */
  private static Object family(Claim lemma) {
    return List.of(
        lemma.atoms().stream().map(Atom::predicate).toList(),
        lemma.head().atoms().stream().map(Atom::predicate).toList());
  }

  /** Equal for lemmas that differ only in their numerals and variables. */
  private static Object outline(Claim lemma) {
    return List.of(
        family(lemma),
        Terms.subterms(terms(lemma))
            .map(term -> term instanceof App app ? app.symbol() : term.sort())
            .toList());
  }

  private static List<Term> terms(Claim lemma) {
    List<Term> terms = new ArrayList<>(Atom.argumentsOf(lemma.atoms()));
    terms.addAll(Atom.argumentsOf(lemma.head().atoms()));
    terms.add(lemma.constraint());
    terms.add(lemma.head().constraint());
    return terms;
  }
}
