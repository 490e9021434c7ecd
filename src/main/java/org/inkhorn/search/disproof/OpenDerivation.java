package org.inkhorn.search.disproof;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;
import org.inkhorn.search.bounded.OpenValues;
import org.inkhorn.search.branch.SolvedFormula;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Plan;

/**
 * A derivation of a claim's premises over closed terms such as {@code div(9, 0)}. It is made from
 * one that holds for some choice of the open values, by running the same clauses symbolically, as
 * concolic testing does. What is left is a path condition: the choices for which it holds.
 */
final class OpenDerivation {
  private record Node(Finding.Use use, Map<String, Var> variables, List<String> premises) {}

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Var, Term> chosen = new LinkedHashMap<>();
  private final SolvedFormula known = new SolvedFormula();
  private final Deque<Integer> unused = new ArrayDeque<>();
  private final List<Atom> derived = new ArrayList<>();
  private final Map<String, Var> variables = new LinkedHashMap<>();
  private final List<String> roots;

  /** The uses are a tree in post-order, with nothing shared. */
  OpenDerivation(Claim claim, Finding.Refuted model) {
    for (Finding.Use use : model.uses()) {
      Clause clause =
          use.predicate().clauses().stream()
              .filter(each -> each.label().equals(use.label()))
              .findFirst()
              .orElseThrow();
      Map<String, Var> own = new LinkedHashMap<>();
      Map<Var, Var> renaming = renamed(clause.variables(), use.values(), own);
      nodes.add(new Node(use, own, join(clause.body(), clause.constraint(), renaming)));
      unused.push(derived.size());
      derived.add(clause.head().substitute(renaming));
    }
    roots =
        join(
            claim.atoms(),
            claim.constraint(),
            renamed(claim.variables(), model.values(), variables));
    List.copyOf(known.conditions()).forEach(this::follow);
    chosen.forEach(
        (variable, value) -> {
          if (known.normal(variable).equals(variable)) {
            known.assume(Terms.eq(variable, value));
          }
        });
  }

  /** The closed formula under which this is a derivation. */
  Term condition() {
    return known.isContradictory() ? Terms.FALSE : Terms.and(known.conditions());
  }

  /** The term for each variable of the claim. */
  Map<String, Term> terms() {
    return closed(variables);
  }

  /** Proves the premises from the condition, in a goal that has no atoms yet. */
  Plan plan() {
    List<Step> folds = new ArrayList<>();
    for (Node node : nodes) {
      folds.add(
          new Step.Fold(
              node.use().predicate(),
              node.use().label(),
              node.premises(),
              closed(node.variables())));
    }
    return Plan.chain(folds, new Plan(new Step.Valid(roots, Map.of()), List.of()));
  }

  private Map<Var, Var> renamed(
      Set<Var> originals, Map<String, Term> values, Map<String, Var> byName) {
    Map<Var, Var> renaming = new LinkedHashMap<>();
    for (Var original : originals) {
      Var fresh = new Var("u" + chosen.size(), original.sort());
      chosen.put(fresh, values.getOrDefault(original.name(), Values.any(original.sort())));
      renaming.put(original, fresh);
      byName.put(original.name(), fresh);
    }
    // Later variables are solved for, so values flow from the facts towards the claim.
    known.meet(renaming.values());
    return renaming;
  }

  /** Meets the premises with the latest derived atoms, and gives the names that those will have. */
  private List<String> join(List<Atom> premises, Term condition, Map<Var, Var> renaming) {
    List<String> names = new ArrayList<>();
    for (int i = premises.size() - 1; i >= 0; i--) {
      int index = unused.pop();
      names.add(0, "a" + (index + 1));
      known.assume(
          Terms.allEqual(
              premises.get(i).substitute(renaming).arguments(), derived.get(index).arguments()));
    }
    known.assume(Terms.substitute(condition, renaming));
    return names;
  }

  /**
   * Lets a variable that is compared with an open value move with it, where a constant could not.
   */
  private void follow(Term original) {
    Term condition = known.normal(original);
    boolean denied = Terms.is(condition, Op.NOT);
    Term comparison = denied ? Terms.arguments(condition).get(0) : condition;
    List<Term> sides = Terms.arguments(comparison);
    if (sides.size() != 2
        || Terms.variables(condition).isEmpty()
        || !OpenValues.occurIn(condition)) {
      return;
    }
    if (sides.get(0).sort().isNumeric()) {
      int gap = Terms.is(comparison, Op.LT) ? -1 : Terms.is(comparison, Op.GT) || denied ? 1 : 0;
      Term offset = new Term.Num(((Term.Num) Terms.integer(gap)).value(), sides.get(0).sort());
      Linear difference = Linear.difference(sides.get(0), Terms.app(Op.ADD, sides.get(1), offset));
      for (Term part : difference.coefficients().keySet()) {
        Term value = part instanceof Var ? difference.solveFor(part) : null;
        if (value != null && !Terms.variables(value).contains((Var) part)) {
          known.assume(Terms.eq(part, value));
          return;
        }
      }
    } else if (Terms.is(condition, Op.EQ)) {
      followFields(sides.get(0), sides.get(1));
      followFields(sides.get(1), sides.get(0));
    }
  }

  private void followFields(Term pattern, Term whole) {
    Symbol.Constructor constructor = Terms.constructor(pattern);
    for (int i = 0; constructor != null && i < constructor.fieldSorts().size(); i++) {
      Term field = Terms.app(new Symbol.Selector(constructor, i), whole);
      known.assume(Terms.eq(Terms.arguments(pattern).get(i), field));
    }
  }

  private Map<String, Term> closed(Map<String, Var> named) {
    Map<String, Term> terms = new LinkedHashMap<>();
    named.forEach(
        (name, variable) -> terms.put(name, Terms.substitute(known.normal(variable), chosen)));
    return terms;
  }
}
