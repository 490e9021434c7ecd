package org.inkhorn.search.phase;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Job;
import org.inkhorn.smt.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Clauses with at most one premise, read as a program: facts start it, the other clauses are its
 * steps, and it goes wrong at an atom from which the claim's premises follow without a loop.
 */
final class TransitionSystem {
  private static final int MOST_EXITS = 32;

  /** Clauses in a row that end in the claim, with their variables renamed apart. */
  private record Exit(
      List<Clause> clauses, List<Map<Var, Term>> names, Atom from, Term condition) {}

  private final Job job;
  private final Solver solver;
  private final List<Clause> facts = new ArrayList<>();
  private final List<Clause> steps = new ArrayList<>();
  private final List<Exit> exits = new ArrayList<>();

  /** For each step, the variables that its equations give in terms of its premise's arguments. */
  private final Map<Clause, Map<Var, Term>> updates = new HashMap<>();

  TransitionSystem(Job job, Claim claim, Solver solver) {
    this.job = job;
    this.solver = solver;
    for (Predicate predicate : job.predicates()) {
      predicate
          .clauses()
          .forEach(clause -> (Premises.proper(clause).isEmpty() ? facts : steps).add(clause));
    }
    facts.removeIf(fact -> Premises.isTrivial(fact.head().predicate()));
    addExits(List.of(claim.asQuery()));
  }

  List<Clause> facts() {
    return facts;
  }

  List<Clause> steps() {
    return steps;
  }

  private void addExits(List<Clause> chain) {
    Predicate first = Premises.proper(chain.get(0)).get(0).predicate();
    if (exits.size() < MOST_EXITS) {
      exits.add(exit(chain));
      if (!job.isRecursive(first)) {
        first.clauses().stream()
            .filter(clause -> !Premises.proper(clause).isEmpty())
            .forEach(clause -> addExits(Stream.concat(Stream.of(clause), chain.stream()).toList()));
      }
    }
  }

  private static Exit exit(List<Clause> chain) {
    List<Map<Var, Term>> names = new ArrayList<>();
    List<Term> conditions = new ArrayList<>();
    for (int i = 0; i < chain.size(); i++) {
      Clause clause = chain.get(i);
      Map<Var, Term> own = new LinkedHashMap<>();
      for (Var variable : clause.variables()) {
        own.put(variable, new Var("|" + i + "|" + variable.name(), variable.sort()));
      }
      names.add(own);
      conditions.add(Terms.substitute(clause.constraint(), own));
      if (i > 0) {
        conditions.add(
            Terms.allEqual(
                chain.get(i - 1).head().substitute(names.get(i - 1)).arguments(),
                Premises.proper(clause).get(0).substitute(own).arguments()));
      }
    }
    return new Exit(
        chain,
        names,
        Premises.proper(chain.get(0)).get(0).substitute(names.get(0)),
        Terms.and(conditions));
  }

  /** That the program goes wrong at the atom, for some values of the formula's other variables. */
  Term goesWrongAt(Atom atom) {
    return Terms.or(exits.stream().map(exit -> taken(exit, atom)).toList());
  }

  private static Term taken(Exit exit, Atom atom) {
    if (!exit.from().predicate().equals(atom.predicate())) {
      return Terms.FALSE;
    }
    Map<Var, Term> known = Matcher.forced(exit.from().arguments(), atom.arguments());
    Term whole =
        Terms.and(Terms.allEqual(exit.from().arguments(), atom.arguments()), exit.condition());
    return Simplifier.simplify(Terms.substitute(whole, known));
  }

  /**
   * The moves from a ground atom to the claim, which is the last of them; none if there is no way.
   */
  List<Move.Single> exitFrom(Atom atom) {
    for (Exit exit : exits) {
      if (taken(exit, atom).equals(Terms.FALSE)) {
        continue;
      }
      Map<Var, Term> model =
          model(
              Terms.and(
                  Terms.allEqual(exit.from().arguments(), atom.arguments()), exit.condition()),
              Terms.variables(
                  exit.names().stream().flatMap(own -> own.values().stream()).toList()));
      List<Move.Single> moves = new ArrayList<>();
      for (int i = 0; model != null && i < exit.clauses().size(); i++) {
        Map<Var, Term> values = new LinkedHashMap<>(exit.names().get(i));
        values.replaceAll((variable, name) -> Terms.substitute(name, model));
        Optional.ofNullable(use(exit.clauses().get(i), values)).ifPresent(moves::add);
      }
      if (moves.size() == exit.clauses().size()) {
        return moves;
      }
    }
    return List.of();
  }

  /** A use of the fact at which the wish, a formula over its variables, holds. */
  Move.@Nullable Single start(Clause fact, Term wish) {
    Map<Var, Term> values = model(Terms.and(fact.constraint(), wish), fact.variables());
    return values == null ? null : use(fact, values);
  }

  /** A use of the step on a ground atom. Z3 is asked only for what its equations leave open. */
  Move.@Nullable Single step(Clause clause, Atom from) {
    Atom premise = Premises.proper(clause).get(0);
    if (!premise.predicate().equals(from.predicate())) {
      return null;
    }
    List<Term> slots =
        IntStream.range(0, from.arguments().size())
            .<Term>mapToObj(i -> new Var("|" + i, from.argument(i).sort()))
            .toList();
    Map<Var, Term> state = Matcher.forced(slots, from.arguments());
    Map<Var, Term> values = new LinkedHashMap<>();
    updates
        .computeIfAbsent(
            clause,
            unused ->
                new Matcher(Map.of())
                    .match(premise.arguments(), slots)
                    .guess(clause.constraint(), List.of())
                    .bindings())
        .forEach(
            (v, term) ->
                Optional.ofNullable(Evaluator.evaluate(term, state))
                    .ifPresent(value -> values.put(v, value)));
    Term applies =
        Terms.and(Terms.allEqual(premise.arguments(), from.arguments()), clause.constraint());
    Set<Var> open = clause.variables();
    open.removeAll(values.keySet());
    if (!open.isEmpty()) {
      Map<Var, Term> chosen = model(Simplifier.simplify(Terms.substitute(applies, values)), open);
      if (chosen == null) {
        return null;
      }
      values.putAll(chosen);
    }
    return Terms.TRUE.equals(Evaluator.evaluate(applies, values)) ? use(clause, values) : null;
  }

  private static Move.@Nullable Single use(Clause clause, Map<Var, Term> values) {
    List<Term> arguments = Evaluator.evaluate(clause.head().arguments(), values);
    if (arguments == null || !Terms.TRUE.equals(Evaluator.evaluate(clause.constraint(), values))) {
      return null;
    }
    Map<Var, Term> ordered = new LinkedHashMap<>();
    clause.variables().forEach(v -> ordered.put(v, Terms.substitute(v, values)));
    return new Move.Single(clause, ordered, new Atom(clause.head().predicate(), arguments));
  }

  private @Nullable Map<Var, Term> model(Term formula, Set<Var> variables) {
    if (formula.equals(Terms.FALSE) || solver.check(List.of(formula)) != Solver.Answer.SAT) {
      return null;
    }
    Map<Var, Term> values = new HashMap<>(solver.values(variables));
    variables.forEach(variable -> values.computeIfAbsent(variable, v -> Values.any(v.sort())));
    return values;
  }
}
