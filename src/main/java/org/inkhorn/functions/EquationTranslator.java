package org.inkhorn.functions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.source.InputError;

/**
 * Writes a function's equations as clauses that exclude each other. They keep the equations' order,
 * labels, patterns and variables. A clause has its calls in the order in which they are made.
 */
public final class EquationTranslator {
  /** A function whose predicate is defined, with the clauses that came of each equation. */
  public record Translated(FunctionEquations source, List<List<Clause>> clauses) {
    public Predicate function() {
      return source.function();
    }
  }

  private final CallSymbols symbols;
  private final List<FunctionEquations> pending = new ArrayList<>();
  private int variables;

  public EquationTranslator(CallSymbols symbols) {
    this.symbols = symbols;
  }

  /** Defines the predicates. After them come the parts that had too many paths to stay in place. */
  public List<Translated> define(List<FunctionEquations> group) {
    pending.addAll(group);
    List<Translated> done = new ArrayList<>();
    while (done.size() < pending.size()) {
      done.add(define(pending.get(done.size())));
    }
    pending.clear();
    return done;
  }

  /**
   * The cases that no equation takes, as clauses whose results mean nothing. Their conditions may
   * be unsatisfiable. Empty too if there are too many to list.
   */
  public List<Clause> leftOver(FunctionEquations source) {
    List<Term> general = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    List<Sort> sorts = source.function().sorts();
    for (Sort sort : sorts) {
      int position = general.size();
      Var variable =
          source.equations().stream()
              .flatMap(equation -> equation.patterns().stream().skip(position).limit(1))
              .flatMap(pattern -> pattern instanceof Var v ? Stream.of(v) : Stream.empty())
              .findFirst()
              .orElse(new Var(sort.equals(Sort.INT) ? "n" : "v", sort))
              .fresh(taken);
      taken.add(variable.name());
      general.add(variable);
    }
    Term result = general.remove(sorts.size() - 1);
    try {
      return clauses(
          source,
          new Equation("", general, Terms.TRUE, result, source.place()),
          source.equations());
    } catch (IllFormed tooMany) {
      return List.of();
    }
  }

  private Translated define(FunctionEquations source) {
    List<Equation> equations = source.equations();
    Set<String> labels = new HashSet<>(equations.stream().map(Equation::label).toList());
    List<List<Clause>> all = new ArrayList<>();
    int count = 0;
    for (Equation equation : equations) {
      try {
        List<Clause> own = clauses(source, equation, equations.subList(0, all.size()));
        count += own.size();
        FirstFit.requireFew(count);
        all.add(own.size() == 1 ? own : numbered(own, labels));
      } catch (IllFormed refused) {
        throw new InputError(equation.place(), String.valueOf(refused.getMessage()));
      }
    }
    source.function().define(all.stream().flatMap(List::stream).toList());
    return new Translated(source, all);
  }

  private static List<Clause> numbered(List<Clause> clauses, Set<String> taken) {
    List<Clause> labelled = new ArrayList<>();
    int number = 0;
    for (Clause clause : clauses) {
      String label;
      do {
        label = clause.label() + "_" + ++number;
      } while (!taken.add(label));
      labelled.add(new Clause(label, clause.head(), clause.body(), clause.constraint()));
    }
    return labelled;
  }

  private List<Clause> clauses(FunctionEquations source, Equation own, List<Equation> earlier) {
    List<Clause> clauses = new ArrayList<>();
    for (FirstFit.Remainder part : FirstFit.remainders(own.patterns(), earlier)) {
      Map<Var, Term> values = Matcher.forced(own.patterns(), part.patterns());
      Term body = Terms.substitute(own.body(), values);
      Term none = Form.NO_VALUE.of(new Var("!", body.sort()));
      if (!own.guard().equals(Terms.TRUE)) {
        body = Form.BRANCH.of(Terms.substitute(own.guard(), values), body, none);
      }
      for (int i = part.failed().size() - 1; i >= 0; i--) {
        body = Form.BRANCH.of(part.failed().get(i), none, body);
      }
      App head = (App) symbols.call(source.function(), part.patterns());
      Term branched = new Branching(symbols, term -> lift(term, source, own)).of(body);
      for (Clause path :
          new BodyPaths(symbols, this::fresh).clauses(head.symbol(), head.arguments(), branched)) {
        clauses.add(tidied(own.label(), path));
      }
      FirstFit.requireFew(clauses.size());
    }
    return clauses;
  }

  private Var fresh(String stem, Sort sort) {
    return new Var(stem + "\n" + variables++, sort);
  }

  /** Makes the term the body of a new function of its variables, and calls that. */
  private Term lift(Term term, FunctionEquations source, Equation within) {
    List<Term> free = List.copyOf(Terms.variables(term));
    Predicate part =
        new Predicate(
            source.function().name() + ".part" + pending.size(),
            Stream.concat(free.stream(), Stream.of(term)).map(Term::sort).toList());
    Equation only = new Equation("c1", free, Terms.TRUE, term, within.place());
    pending.add(new FunctionEquations(part, source.place(), List.of(only), null));
    return symbols.call(part, free);
  }

  /**
   * The outcome of a tested call goes into its atom, and other tests stand as formulas. The results
   * of calls are named {@code r1}, {@code r2}, …, as in a claim.
   */
  private static Clause tidied(String label, Clause path) {
    Map<Var, Term> values = new HashMap<>();
    List<Term> conditions = new ArrayList<>();
    for (Term condition : Terms.conjuncts(path.constraint())) {
      List<Term> sides = Terms.arguments(condition);
      if (!Terms.is(condition, Op.EQ) || !(sides.get(1) instanceof Term.Truth outcome)) {
        conditions.add(condition);
      } else if (sides.get(0) instanceof Var result && isGenerated(result)) {
        values.put(result, outcome);
      } else {
        conditions.add(outcome.equals(Terms.TRUE) ? sides.get(0) : Terms.not(sides.get(0)));
      }
    }
    Set<String> taken = new HashSet<>();
    path.variables().forEach(variable -> taken.add(variable.name()));
    Map<Var, Term> inOrder = new LinkedHashMap<>();
    Stream.concat(
            Terms.variables(Atom.argumentsOf(path.body())).stream(), path.variables().stream())
        .filter(variable -> isGenerated(variable) && !values.containsKey(variable))
        .forEach(variable -> inOrder.put(variable, variable));
    for (Var variable : inOrder.keySet()) {
      Var named = new Var("r1", variable.sort()).fresh(taken);
      taken.add(named.name());
      values.put(variable, named);
    }
    return new Clause(
        label,
        path.head().substitute(values),
        path.body().stream().map(atom -> atom.substitute(values)).toList(),
        Terms.and(Terms.substitute(conditions, values)));
  }

  private static boolean isGenerated(Var variable) {
    return variable.name().contains("\n");
  }
}
