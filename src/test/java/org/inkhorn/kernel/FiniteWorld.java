package org.inkhorn.kernel;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Samples;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Predicates over Booleans or a small datatype, whose least model is found by trying everything. It
 * shares no code with the product's evaluator. Truth values are 0 and 1, {@code Some(b)} is b, and
 * {@code None} is 2.
 */
final class FiniteWorld {
  /** The largest integer that a test may put in a {@code Domain} atom. */
  static final int LARGEST = 2;

  static final Sort.Data MAYBE =
      Samples.datatype("Maybe", Samples.variant("None"), Samples.variant("Some", Sort.BOOL));
  static final Symbol.Constructor NONE = MAYBE.constructors().get(0);
  static final Symbol.Constructor SOME = MAYBE.constructors().get(1);
  private static final int NOTHING = 2;

  /** A bound for each induction and a value for each variable, under which a goal is false. */
  record Counterexample(Map<Integer, Integer> bounds, Map<Var, Integer> values) {
    static final Counterexample BLANK = new Counterexample(Map.of(), Map.of());
  }

  private record Fact(Predicate predicate, List<Integer> arguments) {}

  /** The height of the lowest derivation of each fact that has one. */
  private final Map<Fact, Integer> heights = new HashMap<>();

  private int ceiling;

  FiniteWorld(List<Predicate> predicates) {
    for (int known = -1; known < heights.size() || ceiling <= LARGEST; ceiling++) {
      known = heights.size();
      Set<Fact> lower = Set.copyOf(heights.keySet());
      for (Clause clause : predicates.stream().flatMap(p -> p.clauses().stream()).toList()) {
        for (Map<Var, Integer> values : assignments(clause.variables(), Map.of())) {
          if (holds(clause.constraint(), values)
              && clause.body().stream().allMatch(atom -> lower.contains(fact(atom, values)))) {
            heights.putIfAbsent(fact(clause.head(), values), ceiling);
          }
        }
      }
    }
    for (int n = 0; n <= LARGEST; n++) {
      heights.put(new Fact(Domain.of(Sort.INT), List.of(n)), n);
    }
    for (int value = 0; value <= NOTHING; value++) {
      heights.put(new Fact(Domain.of(MAYBE), List.of(value)), 0);
    }
  }

  boolean isTrue(Claim claim) {
    return extending(Counterexample.BLANK, Judgment.of(claim)).isEmpty();
  }

  boolean isTrue(Atom ground) {
    return heights.containsKey(fact(ground, Map.of()));
  }

  /** A ground atom whose lowest derivation is the highest, if the predicate holds of anything. */
  Atom highest(Predicate binary) {
    List<Term> values =
        binary.sorts().contains(MAYBE)
            ? List.of(Terms.app(SOME, Terms.TRUE), Terms.app(SOME, Terms.FALSE), Terms.app(NONE))
            : List.of(Terms.TRUE, Terms.FALSE);
    return values.stream()
        .flatMap(first -> values.stream().map(second -> binary.of(first, second)))
        .max(Comparator.comparing(atom -> heights.getOrDefault(fact(atom, Map.of()), -1)))
        .orElseThrow();
  }

  /**
   * The counterexamples to the goal, as docs/logic.md defines them, that agree with this one.
   * Hypotheses whose induction has a bound already are taken to hold.
   */
  List<Counterexample> extending(Counterexample known, Judgment goal) {
    Hypothesis conclusion =
        new Hypothesis("goal", Premise.NONE, goal.atoms(), Terms.and(goal.formula()), goal.head());
    List<Hypothesis> unbounded =
        goal.hypotheses().stream()
            .filter(h -> !known.bounds().containsKey(h.identifier()))
            .toList();
    List<Integer> identifiers = unbounded.stream().map(Hypothesis::identifier).distinct().toList();
    List<Counterexample> found = new ArrayList<>();
    for (Map<Integer, Integer> bounds : all(identifiers, identifier -> ceiling, known.bounds())) {
      if (unbounded.stream().allMatch(h -> breaking(h, bounds, Map.of()).isEmpty())) {
        breaking(conclusion, bounds, known.values())
            .forEach(values -> found.add(new Counterexample(bounds, values)));
      }
    }
    return found;
  }

  private List<Map<Var, Integer>> breaking(
      Hypothesis claim, Map<Integer, Integer> bounds, Map<Var, Integer> given) {
    Set<Var> open = Terms.variables(Atom.argumentsOf(claim.atoms()));
    Terms.collectVariables(claim.constraint(), open);
    open.addAll(claim.head().variables());
    open.removeAll(given.keySet());
    List<Map<Var, Integer>> found = new ArrayList<>(assignments(open, given));
    found.removeIf(
        values ->
            !holds(claim.constraint(), values)
                || !claim.premises().stream().allMatch(p -> holds(p, values, bounds))
                || holds(claim.head(), values));
    return found;
  }

  private boolean holds(Head head, Map<Var, Integer> values) {
    return assignments(head.witnesses(), values).stream()
        .anyMatch(
            more ->
                holds(head.constraint(), more)
                    && head.atoms().stream()
                        .allMatch(atom -> heights.containsKey(fact(atom, more))));
  }

  private boolean holds(Premise premise, Map<Var, Integer> values, Map<Integer, Integer> bounds) {
    Integer height = heights.get(fact(premise.atom(), values));
    return height != null
        && (premise.subscript() == Premise.NONE || height <= bounds.get(premise.subscript()))
        && premise.marks().stream().allMatch(mark -> height < bounds.get(mark));
  }

  private static boolean holds(Term formula, Map<Var, Integer> values) {
    return value(formula, values) == 1;
  }

  private static int value(Term term, Map<Var, Integer> values) {
    if (term instanceof Var variable) {
      return values.get(variable);
    }
    if (term instanceof Term.Num number) {
      return number.value().numerator().intValueExact();
    }
    if (term instanceof Term.Quantified q) {
      return bit(
          q.universal()
              != assignments(q.variables(), values).stream()
                  .anyMatch(more -> holds(q.body(), more) != q.universal()));
    }
    if (!(term instanceof App app)) {
      return bit(term.equals(Terms.TRUE));
    }
    if (app.arguments().isEmpty()) {
      return NOTHING;
    }
    int left = value(app.argument(0), values);
    if (app.symbol() instanceof Symbol.Tester tester) {
      return bit((left == NOTHING) == tester.constructor().equals(NONE));
    }
    if (app.symbol() instanceof Symbol.Selector) {
      // On None its value is open, so a verdict must survive this choice too.
      return left == NOTHING ? 1 : left;
    }
    for (int i = 1; i < app.arguments().size(); i++) {
      if (app.symbol() == Op.ITE) {
        return value(app.argument(2 - left), values);
      }
      left = binary((Op) app.symbol(), left, value(app.argument(i), values));
    }
    return app.symbol() == Op.NOT ? 1 - left : app.symbol() == Op.NEG ? -left : left;
  }

  private static int binary(Op op, int left, int right) {
    return switch (op) {
      case AND, MUL -> left * right;
      case OR -> left | right;
      case ADD -> left + right;
      case SUB -> left - right;
      case EQ -> bit(left == right);
      case LT -> bit(left < right);
      case LE -> bit(left <= right);
      case GT -> bit(left > right);
      case GE -> bit(left >= right);
      // Only 1 div 0 occurs. Its value is open, so a verdict must survive this choice too.
      case DIV -> 7;
      default -> throw new IllegalArgumentException(op.toString());
    };
  }

  private static int bit(boolean truth) {
    return truth ? 1 : 0;
  }

  private static Fact fact(Atom atom, Map<Var, Integer> values) {
    List<Integer> arguments = new ArrayList<>();
    atom.arguments().forEach(argument -> arguments.add(value(argument, values)));
    return new Fact(atom.predicate(), arguments);
  }

  private static List<Map<Var, Integer>> assignments(
      Collection<Var> variables, Map<Var, Integer> given) {
    return all(variables, variable -> variable.sort().equals(MAYBE) ? 3 : 2, given);
  }

  private static <K> List<Map<K, Integer>> all(
      Collection<K> keys, ToIntFunction<K> limit, Map<K, Integer> given) {
    List<Map<K, Integer>> maps = List.of(given);
    for (K key : keys) {
      List<Map<K, Integer>> longer = new ArrayList<>();
      for (Map<K, Integer> map : maps) {
        for (int value = 0; value < limit.applyAsInt(key); value++) {
          Map<K, Integer> copy = new HashMap<>(map);
          copy.put(key, value);
          longer.add(copy);
        }
      }
      maps = longer;
    }
    return maps;
  }
}
