package org.inkhorn.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;

/** Random steps on a goal. Most have a chance of being taken, and some are malformed. */
final class RandomSteps {
  /** The search for a least counterexample tries every value of every variable. */
  private static final int MOST_ASSIGNMENTS_IN_AN_INDUCTION = 81;

  private final Random random;
  private final RandomClauses clauses;
  private final Map<String, Theorem> lemmas;

  RandomSteps(Random random, RandomClauses clauses, Map<String, Theorem> lemmas) {
    this.random = random;
    this.clauses = clauses;
    this.lemmas = lemmas;
  }

  Step on(Judgment goal) {
    List<Var> known = new ArrayList<>(goal.variables().values());
    known.sort(Comparator.comparing(Var::name));
    boolean mayInduct =
        Math.pow(clauses.sort.equals(Sort.BOOL) ? 2 : 3, known.size())
                <= MOST_ASSIGNMENTS_IN_AN_INDUCTION
            && goal.hypotheses().size() < 4;
    // Unfolding Domain brings in a variable for a field.
    known.removeIf(variable -> !variable.sort().equals(clauses.sort));
    if (random.nextInt(5) == 0) {
      known.add(clauses.pick(clauses.names).fresh(goal.variables().keySet()));
    }
    String atom = clauses.pick(goal.atoms()).name();
    Term formula = rarely() ? clauses.number(known) : clauses.formula(known);
    Map<String, Term> with =
        random.nextInt(4) > 0
            ? Map.of()
            : Map.of(
                clauses.pick(clauses.names).name(),
                rarely() ? clauses.number(known) : clauses.term(known));
    int choice = random.nextInt(22);
    if (mayInduct && choice < (goal.hypotheses().size() < 2 ? 6 : 1)) {
      return rarely() ? new Step.InductTogether(List.of(atom)) : new Step.Induct(atom);
    }
    return switch (random.nextInt(23)) {
      case 0 -> new Step.Unfold(atom);
      case 1, 2 -> unfolding(goal);
      case 3 -> {
        Clause clause = clauses.clause();
        yield new Step.Fold(
            clause.head().predicate(),
            clause.label(),
            offer(goal, Hypothesis.of(clause).premises()),
            with);
      }
      case 4 ->
          new Step.Valid(
              random.nextBoolean()
                  ? List.of()
                  : offer(goal, Judgment.numbered(goal.head().atoms(), 0, Set.of())),
              with);
      case 5, 6 ->
          clauses.pick(
              List.of(
                  Script.drop(atom),
                  Script.unmark(atom),
                  Script.keep(formula),
                  new Step.Cases(formula),
                  new Step.AddDomain(
                      rarely()
                          ? formula
                          : random.nextBoolean() ? clauses.number(known) : clauses.term(known))));
      case 9 -> new Step.Cut(clauses.head(known));
      case 7, 8 ->
          new Step.Apply(
              "lemma",
              lemmas.isEmpty()
                  ? List.of()
                  : offer(goal, Hypothesis.of(lemmas.get("lemma").claim()).premises()),
              with);
      default -> {
        Hypothesis hypothesis =
            random.nextBoolean()
                ? clauses.pick(goal.hypotheses())
                : goal.hypotheses().get(goal.hypotheses().size() - 1);
        boolean ripe =
            hypothesis.premises().stream()
                .allMatch(p -> goal.atoms().stream().anyMatch(a -> a.meets(p)));
        yield ripe || random.nextInt(3) == 0
            ? new Step.Apply(hypothesis.name(), offer(goal, hypothesis.premises()), with)
            : unfolding(goal);
      }
    };
  }

  private Step unfolding(Judgment goal) {
    return new Step.Unfold(prefer(goal, a -> a.subscript() != Premise.NONE));
  }

  /**
   * At most one atom is picked to lack its annotations, so that one check at a time is at stake.
   */
  private List<String> offer(Judgment goal, List<Premise> premises) {
    List<String> names = new ArrayList<>();
    int spoilt = random.nextInt(premises.size() + 2);
    for (Premise wanted : premises) {
      boolean anyPredicate = random.nextInt(12) == 0;
      boolean subscripted = random.nextBoolean();
      boolean fit = names.size() != spoilt;
      names.add(
          prefer(
              goal,
              a ->
                  (anyPredicate || a.atom().predicate().equals(wanted.atom().predicate()))
                      && a.meets(wanted) == fit
                      && (fit || !subscripted || a.subscript() != Premise.NONE)));
    }
    return rarely() && !names.isEmpty() ? names.subList(1, names.size()) : names;
  }

  private String prefer(Judgment goal, Function<Premise, Boolean> suits) {
    List<Premise> suitable = goal.atoms().stream().filter(suits::apply).toList();
    return clauses.pick(suitable.isEmpty() ? goal.atoms() : suitable).name();
  }

  private boolean rarely() {
    return random.nextInt(40) == 0;
  }
}
