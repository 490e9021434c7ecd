package org.inkhorn.tactic.backward;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.syntax.print.Printer;

/**
 * Finds the best way in which a rule gives a part of a goal's head, or the reason that none does.
 */
final class RuleFit {
  private static final int MOST_WAYS = 64;

  private final GoalFacts facts;
  private final RuleCopy rule;
  private final Printer printer;
  private final Head head;
  private String obstacle = "";

  RuleFit(GoalFacts facts, BackwardRule rule, Printer printer) {
    this.facts = facts;
    this.rule = new RuleCopy(rule, facts.goal);
    this.printer = printer;
    this.head = facts.goal.head();
  }

  /** Why {@link #best} found nothing. It follows the rule's name. */
  String obstacle() {
    return obstacle;
  }

  /**
   * The way that demands least of the goal's values. Among equals the first atom of the head wins,
   * and then the way that leaves the fewest atoms.
   *
   * @param targets the places of the head's atoms that the rule may give
   */
  Optional<Reduction> best(List<Integer> targets, Map<String, Term> with) {
    Reduction start = Reduction.start(facts, rule);
    rule.unknowns.forEach(
        (variable, unknown) -> {
          Term value = with.get(variable.name());
          if (value != null) {
            start.unifier.assume(Terms.eq(unknown, value));
          }
        });
    List<Reduction> ways =
        rule.rule.statement().head().isBottom() ? byFormula(start) : byAtoms(start, targets, with);
    return ways.stream()
        .min(
            Comparator.comparing((Reduction way) -> way.demands().size())
                .thenComparing(way -> way.concluded.keySet().stream().findFirst().orElse(0))
                .thenComparing(way -> way.open().size()));
  }

  private List<Reduction> byAtoms(Reduction start, List<Integer> targets, Map<String, Term> with) {
    Head concluded = rule.rule.statement().head();
    obstacle =
        "concludes "
            + printer.head(concluded)
            + (head.atoms().isEmpty()
                ? ", and the head has no atom; to use it forwards, try `" + forwards() + "`"
                : (with.isEmpty() ? ", which" : ", which with these values")
                    + " does not fit "
                    + String.join(
                        " or ", targets.stream().map(i -> printer.atom(start.need(i))).toList()));
    List<Reduction> ways = new ArrayList<>();
    for (int target : targets) {
      for (int i = 0; i < rule.conclusions.size(); i++) {
        start
            .concluding(target, i)
            .map(this::withOtherConclusions)
            .ifPresent(way -> ways.addAll(completed(way, rule.condition, stillWanted(way))));
      }
    }
    return ways;
  }

  private String forwards() {
    return rule.rule.step().apply(List.of(), Map.of()) instanceof Step.Fold ? "fold" : "apply";
  }

  private Reduction withOtherConclusions(Reduction start) {
    Reduction work = start;
    for (int i = 0; i < rule.conclusions.size(); i++) {
      for (int need = 0; need < head.atoms().size(); need++) {
        if (!work.concluded.containsKey(need) && !work.concluded.containsValue(i)) {
          work = work.concluding(need, i).filter(way -> way.demandsNoMoreThan(start)).orElse(work);
        }
      }
    }
    return work;
  }

  /** The head's formula, without the parts that the rule's conclusion gives. */
  private Term stillWanted(Reduction way) {
    return rule.concludedFormula.equals(Terms.TRUE)
        ? head.constraint()
        : Terms.and(
            Terms.conjuncts(head.constraint()).stream()
                .filter(part -> !follows(part, way))
                .toList());
  }

  private boolean follows(Term formula, Reduction way) {
    return facts.implies(way.unifier.resolve(Terms.or(Terms.not(rule.concludedFormula), formula)));
  }

  /**
   * A rule that concludes a formula holds it negated, as the last part of its condition. So does a
   * goal with the head ⊥, somewhere in φ. A rule that concludes {@code false} gives any head.
   */
  private List<Reduction> byFormula(Reduction start) {
    List<Term> condition = Terms.conjuncts(rule.condition);
    if (condition.isEmpty()) {
      IntStream.range(0, head.atoms().size())
          .forEach(need -> start.concluded.put(need, Reduction.BY_CONTRADICTION));
      return completed(start, Terms.TRUE, Terms.TRUE);
    }
    Term denied = condition.get(condition.size() - 1);
    Term rest = Terms.and(condition.subList(0, condition.size() - 1));
    obstacle =
        "concludes "
            + printer.term(Terms.not(last(rule.rule.statement().constraint())))
            + ", which does not fit what is to be shown; to use it forwards, try `apply`";
    List<Reduction> ways = new ArrayList<>();
    if (head.isBottom()) {
      List<Term> known = new ArrayList<>(facts.goal.formula());
      Collections.reverse(known);
      for (Term fact : known) {
        aligned(start, denied, fact).forEach(way -> ways.addAll(completed(way, rest, Terms.TRUE)));
      }
      return ways;
    }
    List<Term> wanted = Terms.conjuncts(head.constraint());
    for (Term part : wanted) {
      Term others = Terms.and(wanted.stream().filter(other -> !other.equals(part)).toList());
      aligned(start, denied, Terms.not(part))
          .forEach(way -> ways.addAll(completed(way, rest, others)));
    }
    return ways;
  }

  private static Term last(Term conjunction) {
    List<Term> parts = Terms.conjuncts(conjunction);
    return parts.get(parts.size() - 1);
  }

  private static List<Reduction> aligned(Reduction start, Term pattern, Term formula) {
    List<Reduction> ways = new ArrayList<>();
    for (Term reading : List.of(formula, mirrored(formula))) {
      Reduction way = start.copy();
      if (way.unifier.align(pattern, reading)) {
        ways.add(way);
      }
    }
    return ways;
  }

  /** The same comparison, with its sides exchanged. */
  private static Term mirrored(Term formula) {
    if (!(formula instanceof App app && app.symbol() instanceof Op op)) {
      return formula;
    }
    return switch (op) {
      case NOT -> Terms.not(mirrored(app.argument(0)));
      case EQ -> Terms.eq(app.argument(1), app.argument(0));
      case LT -> Terms.app(Op.GT, app.argument(1), app.argument(0));
      case LE -> Terms.app(Op.GE, app.argument(1), app.argument(0));
      case GT -> Terms.app(Op.LT, app.argument(1), app.argument(0));
      case GE -> Terms.app(Op.LE, app.argument(1), app.argument(0));
      default -> formula;
    };
  }

  /** Meets the annotated premises, adds the rule's condition and the head's formula, and tidies. */
  private List<Reduction> completed(Reduction start, Term condition, Term wanted) {
    List<Reduction> ways = new ArrayList<>();
    for (Reduction way : withAnnotatedPremises(start)) {
      Term needed = way.unifier.resolve(Terms.and(condition, wanted));
      if (!way.unifier.assume(needed)) {
        obstacle =
            "does not fit: its condition "
                + printer.term(rule.rule.statement().constraint())
                + " cannot hold here";
      } else if (isPossible(way) && keepsResultsApart(way)) {
        ways.add(HeadTidier.tidied(way));
      }
    }
    return ways;
  }

  /** What a Cut gives has no annotation, so such a premise cannot be left to prove. */
  private List<Reduction> withAnnotatedPremises(Reduction start) {
    List<Reduction> ways = List.of(start);
    List<Premise> premises = rule.rule.statement().premises();
    for (int i = 0; i < premises.size() && !ways.isEmpty(); i++) {
      Premise wanted = premises.get(i);
      if (wanted.subscript() == Premise.NONE && wanted.marks().isEmpty()) {
        continue;
      }
      int need = start.firstPremise() + i;
      List<Premise> small =
          facts.about(wanted.atom().predicate()).stream().filter(a -> a.meets(wanted)).toList();
      Atom missing = ways.get(0).need(need);
      ways =
          ways.stream()
              .flatMap(way -> small.stream().flatMap(atom -> way.meeting(need, atom).stream()))
              .sorted(Comparator.comparing(way -> way.demands().size()))
              .limit(MOST_WAYS)
              .toList();
      if (ways.isEmpty()) {
        obstacle =
            "needs "
                + printer.atom(missing)
                + " among the atoms that are smaller for its induction, and "
                + (small.isEmpty()
                    ? "this goal has none; `unfold` gives them"
                    : "none of them fits");
      }
    }
    return ways;
  }

  private boolean isPossible(Reduction way) {
    Term conditions = Terms.and(way.unifier.conditions());
    if (conditions.equals(Terms.TRUE) || !facts.excludes(conditions) || facts.isContradictory()) {
      return true;
    }
    obstacle = "would need " + printer.term(conditions) + ", which cannot hold here";
    return false;
  }

  /** The new head is proved before the rule is used, so it cannot speak of the rule's witnesses. */
  private boolean keepsResultsApart(Reduction way) {
    List<Term> before = new ArrayList<>();
    rule.unknowns.values().forEach(unknown -> before.add(way.unifier.resolve(unknown)));
    way.open().forEach(need -> before.addAll(way.need(need).arguments()));
    for (Term condition : way.unifier.conditions()) {
      if (rule.mentionsResult(List.of(condition)) && follows(condition, way)) {
        way.unifier.forget(condition);
      }
    }
    before.addAll(way.unifier.conditions());
    if (rule.mentionsResult(before)) {
      obstacle =
          "concludes "
              + printer.head(rule.rule.statement().head())
              + ", and the head asks more of that witness; use it forwards, with `apply`";
      return false;
    }
    return true;
  }
}
