package org.inkhorn.search.relational;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.jspecify.annotations.Nullable;

/**
 * A clause, a lemma or a hypothesis, made ready for chaining. The head of a goal is one too: its
 * atoms are the premises, and the step that uses it is Valid.
 */
final class HornRule {

  /**
   * An atom that the rule speaks for.
   *
   * @param position its place in the head, or {@link #INDIRECT} if the rule yields it only for some
   *     witness or as one side of a disjunction
   */
  record Conclusion(HornRule rule, Atom atom, int position) {}

  static final int INDIRECT = -1;

  final Hypothesis hypothesis;

  /** The atoms of the premises, in normal form. */
  final List<Atom> premises;

  /** What must be shown beside the premises. Nothing, if the head is ⊥. */
  final List<Term> conditions = new ArrayList<>();

  /** The variables that need a value for the rule to be used. */
  final Set<Var> variables;

  final @Nullable Clause clause;
  private final boolean closesGoal;

  private HornRule(Hypothesis hypothesis, @Nullable Clause clause, boolean closesGoal) {
    this.hypothesis = hypothesis;
    this.clause = clause;
    this.closesGoal = closesGoal;
    premises = hypothesis.atoms().stream().map(atom -> atom.map(NormalForm::of)).toList();
    variables = Terms.variables(Atom.argumentsOf(hypothesis.atoms()));
    variables.addAll(hypothesis.head().variables());
  }

  static HornRule of(Hypothesis hypothesis) {
    HornRule rule = new HornRule(hypothesis, null, false);
    return hypothesis.head().isBottom() ? rule : rule.withConditions();
  }

  static HornRule of(Clause clause) {
    return new HornRule(Hypothesis.of(clause), clause, false).withConditions();
  }

  static HornRule closing(Head head) {
    List<Premise> atoms = head.atoms().stream().map(atom -> Premise.plain("", atom)).toList();
    Hypothesis reversed = new Hypothesis("", Premise.NONE, atoms, head.constraint(), Head.BOTTOM);
    HornRule rule = new HornRule(reversed, null, true);
    rule.variables.addAll(head.variables());
    return rule.withConditions();
  }

  /** A variable that no atom has is left to the solver, as the kernel leaves it. */
  private HornRule withConditions() {
    List<Term> open = new ArrayList<>();
    for (Term part : Terms.conjuncts(NormalForm.of(hypothesis.constraint()))) {
      (variables.containsAll(Terms.variables(part)) ? conditions : open).add(part);
    }
    if (!open.isEmpty()) {
      Set<Var> local = Terms.variables(open);
      local.removeAll(variables);
      conditions.add(Terms.exists(local, Terms.and(open)));
    }
    return this;
  }

  Head head() {
    return hypothesis.head();
  }

  boolean isInductive() {
    return hypothesis.identifier() != Premise.NONE;
  }

  /** Whether only some atoms of its predicate meet that premise. */
  boolean isAnnotated(int premise) {
    Premise wanted = hypothesis.premises().get(premise);
    return !wanted.marks().isEmpty() || wanted.subscript() != Premise.NONE;
  }

  /** Whether chaining backwards can make use of all that it concludes. */
  boolean isDefinite() {
    return head().witnesses().isEmpty()
        && head().constraint().equals(Terms.TRUE)
        && head().atoms().stream().noneMatch(atom -> Disjunction.is(atom.predicate()));
  }

  List<Conclusion> conclusions() {
    List<Conclusion> conclusions = new ArrayList<>();
    for (int i = 0; i < head().atoms().size(); i++) {
      Atom atom = head().atoms().get(i).map(NormalForm::of);
      boolean direct = variables.containsAll(Terms.variables(atom.arguments()));
      conclusions.add(new Conclusion(this, atom, direct ? i : INDIRECT));
      if (clause == null) {
        addSides(atom, conclusions);
      }
    }
    return conclusions;
  }

  private void addSides(Atom atom, List<Conclusion> conclusions) {
    if (Disjunction.is(atom.predicate())) {
      for (Head side : Disjunction.sides(atom)) {
        for (Atom part : side.atoms()) {
          conclusions.add(new Conclusion(this, part, INDIRECT));
          addSides(part, conclusions);
        }
      }
    }
  }

  /**
   * Whether the clause only takes the goal apart: each of its recursive premises is about a part of
   * one argument, which is known in full. Counting on from given numbers is as cheap.
   */
  boolean descends(Atom goal, List<Predicate> group) {
    if (clause == null) {
      return false;
    }
    boolean counts =
        clause.head().predicate().sorts().stream().allMatch(Sort::isNumeric)
            && clause.body().size() == 1;
    List<Atom> recursive =
        clause.body().stream().filter(atom -> group.contains(atom.predicate())).toList();
    for (int i = 0; i < goal.arguments().size() && !recursive.isEmpty(); i++) {
      int position = i;
      Term whole = clause.head().argument(i);
      if (!Unknowns.isOpen(goal.argument(i))
          && recursive.stream()
              .allMatch(
                  atom ->
                      position < atom.arguments().size()
                          && isProperPart(atom.argument(position), whole))) {
        return true;
      }
    }
    return recursive.isEmpty() || (counts && Terms.variables(goal.arguments()).isEmpty());
  }

  private static boolean isProperPart(Term part, Term whole) {
    return Terms.constructor(whole) != null
        && Terms.arguments(whole).stream()
            .anyMatch(field -> field.equals(part) || isProperPart(part, field));
  }

  /** The step that uses the rule on those atoms. It spells out only what they do not force. */
  Step step(Judgment goal, List<String> to, Map<Var, Term> values) {
    Map<Var, Term> given = new HashMap<>();
    if (closesGoal) {
      goal.head().variables().forEach(variable -> given.put(variable, variable));
    }
    List<Atom> offered = to.stream().map(name -> goal.atom(name).atom()).toList();
    Map<Var, Term> forced =
        new Matcher(given)
            .match(Atom.argumentsOf(hypothesis.atoms()), Atom.argumentsOf(offered))
            .bindings();
    Map<String, Term> with = new LinkedHashMap<>();
    for (Var variable : hypothesis.claim().variables()) {
      Term value = values.get(variable);
      if (value != null && !forced.containsKey(variable)) {
        with.put(variable.name(), value);
      }
    }
    if (closesGoal) {
      return new Step.Valid(to, with);
    }
    return clause == null
        ? new Step.Apply(hypothesis.name(), to, with)
        : new Step.Fold(clause.head().predicate(), clause.label(), to, with);
  }
}
