package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/**
 * Makes a function of each part of a statement that calls, only under some condition, a function
 * that may not return. {@link FlatStatement} makes every call a premise, so the claim would say
 * nothing where that call does not return, even if the statement is false there without it.
 *
 * <p>The premises and the alternative conclusions of a statement are left as they are: a
 * counterexample needs the value of each. So are the conjuncts under {@code exists}, for a witness.
 */
final class GuardedCalls {

  private final TipProgram program;
  private final Strictness strictness;
  private final TipProgram.Statement statement;

  private GuardedCalls(TipProgram program, Strictness strictness, TipProgram.Statement statement) {
    this.program = program;
    this.strictness = strictness;
    this.statement = statement;
  }

  /** The program has no lambdas, and has been through {@link CallByNeed}. */
  static void lift(TipProgram program, Divergence divergence) {
    Strictness strictness = new Strictness(program, divergence);
    program.statements.replaceAll(
        s -> s.with(s.origin().locating(new GuardedCalls(program, strictness, s)::whole)));
  }

  private Term whole() {
    return scope(statement.formula(), Polarity.POSITIVE, List.of(), Set.of());
  }

  private Term scope(Term formula, Polarity polarity, List<Term> guards, Set<Term> outer) {
    Set<Term> made = new HashSet<>(outer);
    if (guards.isEmpty()) {
      collectMade(formula, polarity, made);
    }
    return formula(formula, polarity, guards, made);
  }

  /**
   * Whether the formula has the value that a counterexample wants only by the values of all its
   * parts.
   */
  private static boolean needsAllParts(App app, Polarity polarity) {
    return app.symbol() == Op.NOT
        || (polarity == Polarity.POSITIVE && (app.symbol() == Op.OR || app.symbol() == Op.IMPLIES))
        || (polarity == Polarity.NEGATIVE && app.symbol() == Op.AND);
  }

  private void collectMade(Term formula, Polarity polarity, Set<Term> made) {
    if (formula instanceof Term.Quantified q && Polarity.under(q) == polarity) {
      collectMade(q.body(), polarity, made);
    } else if (formula instanceof App app && needsAllParts(app, polarity)) {
      for (int i = 0; i < app.arguments().size(); i++) {
        collectMade(app.argument(i), polarity.ofArgument(app, i), made);
      }
    } else if (formula instanceof App let && Form.LET.isAt(let)) {
      made.addAll(strictness.needs(let.argument(1)));
      collectMade(let.argument(2), polarity, made);
    } else {
      made.addAll(strictness.needs(formula));
    }
  }

  /**
   * The formula's value matters only where the guards hold. The calls in {@code made} are made
   * anyway.
   */
  private Term formula(Term formula, Polarity polarity, List<Term> guards, Set<Term> made) {
    if (!strictness.mayDiverge(formula, made)) {
      return formula;
    }
    if (formula instanceof Term.Quantified q) {
      return new Term.Quantified(
          q.universal(), q.variables(), scope(q.body(), Polarity.under(q), guards, made));
    }
    App app = (App) formula;
    boolean liftable = !callsUnderQuantifier(app);
    if (liftable && !guards.isEmpty() && app.sort().equals(Sort.BOOL)) {
      List<Term> parts = new ArrayList<>(guards);
      parts.add(app);
      return lifted(new App(Op.AND, parts));
    }
    if (Form.MATCH.isAt(app)) {
      // FlatStatement makes a function of a match whose cases have calls.
      List<Term> parts = new ArrayList<>(app.arguments());
      parts.set(0, formula(parts.get(0), Polarity.BOTH, guards, made));
      return Form.MATCH.of(parts);
    }
    boolean conditional = Strictness.isConditional(app) && !needsAllParts(app, polarity);
    if (liftable && conditional && guardsACall(app, made)) {
      return lifted(app);
    }
    List<Term> parts = new ArrayList<>();
    for (Term part : app.arguments()) {
      int index = parts.size();
      List<Term> inner = conditional ? guardsOf(app, index, guards) : guards;
      parts.add(formula(part, polarity.ofArgument(app, index), inner, made));
    }
    return new App(app.symbol(), parts);
  }

  private boolean guardsACall(App conditional, Set<Term> made) {
    return conditional.arguments().stream()
        .skip(1)
        .anyMatch(part -> strictness.mayDiverge(part, made));
  }

  /** Those of the conditions under which this part is evaluated that a function's body can hold. */
  private List<Term> guardsOf(App conditional, int index, List<Term> outer) {
    List<Term> guards = new ArrayList<>(outer);
    boolean choice = conditional.symbol() == Op.ITE;
    for (Term test : conditional.arguments().subList(0, choice ? Math.min(index, 1) : index)) {
      if (!callsUnderQuantifier(test)) {
        guards.add(
            conditional.symbol() == Op.OR || (choice && index == 2) ? Terms.not(test) : test);
      }
    }
    return guards;
  }

  private boolean callsUnderQuantifier(Term term) {
    return TipProgram.contains(term, t -> t instanceof Term.Quantified && strictness.calls(t));
  }

  private Term lifted(Term term) {
    return program.liftWithConstants(term, statement.name() + "_part", statement.origin());
  }
}
