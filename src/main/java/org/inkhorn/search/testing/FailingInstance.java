package org.inkhorn.search.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.testing.resolution.Decision;
import org.inkhorn.search.testing.resolution.FlatClause;
import org.inkhorn.search.testing.resolution.RandomDerivation;
import org.inkhorn.search.testing.resolution.TabledSearch;
import org.inkhorn.search.testing.values.Shrinker;

/**
 * The smallest counterexample to a claim that is known so far, under one interpretation. To shrink
 * it, one variable gets a simpler value and the premises are derived again, since other variables,
 * such as the results of calls, may have to change with it.
 */
final class FailingInstance {
  private static final int SEARCH_FUEL = 4000;

  private final Claim claim;
  private final List<Var> variables;
  private final FlatClause premises;
  private final FlatClause head;
  private final TestModels models;
  final int model;
  private List<Term> values = List.of();
  private List<Finding.Use> uses = List.of();
  private boolean found;
  private boolean interpreted;
  private long spent;

  FailingInstance(Claim claim, TestModels models, int model) {
    this.claim = claim;
    this.models = models;
    this.model = model;
    variables = List.copyOf(claim.variables());
    premises = FlatClause.query(variables, claim.atoms(), claim.constraint());
    head = FlatClause.query(variables, claim.head().atoms(), claim.head().constraint());
  }

  boolean isFound() {
    return found;
  }

  boolean isInterpreted() {
    return interpreted;
  }

  long spent() {
    return spent;
  }

  /** Derives the premises, with the given values. True if that makes a better counterexample. */
  boolean attempt(Map<Var, Term> given, long seed, int size) {
    Map<Integer, Term> byPosition = new HashMap<>();
    given.forEach((variable, value) -> byPosition.put(variables.indexOf(variable), value));
    RandomDerivation derivation = models.derivation(model, seed, size);
    List<Term> candidate = derivation.derive(premises, byPosition);
    spent += derivation.spent() + 1;
    return candidate != null && offer(candidate, derivation);
  }

  /** Takes values for all the variables, if the head fails at them and they are an improvement. */
  boolean offer(List<Term> candidate, RandomDerivation derivation) {
    if (found && Shrinker.weight(candidate) >= Shrinker.weight(values)) {
      return false;
    }
    TabledSearch search = models.search(model);
    long before = search.spent();
    Decision decision = search.decide(head, candidate, SEARCH_FUEL);
    spent += search.spent() - before;
    List<Finding.Use> derived = decision == Decision.FAILS ? derivation.uses() : null;
    if (derived == null) {
      return false;
    }
    boolean open = search.interpretation.wasConsulted() && needsInterpretation(candidate, derived);
    if (found && open && !interpreted) {
      return false;
    }
    found = true;
    values = candidate;
    uses = derived;
    interpreted = open;
    return true;
  }

  void shrink(int fuel, Budget budget) {
    long limit = spent + fuel;
    for (boolean smaller = true; smaller; ) {
      smaller = false;
      for (int i = 0; i < variables.size(); i++) {
        budget.check();
        while (shrink(i, limit)) {
          smaller = true;
        }
      }
      // A smaller counterexample may have another shape altogether.
      for (int seed = 0; !smaller && seed < fuel / 400 && spent < limit; seed++) {
        smaller = attempt(Map.of(), -1L - seed, 1 + seed % 3);
      }
    }
  }

  private boolean shrink(int position, long limit) {
    Set<List<Var>> choices = keptWith(position);
    for (Term simpler : Shrinker.simpler(values.get(position))) {
      for (List<Var> kept : choices) {
        if (spent >= limit) {
          return false;
        }
        Map<Var, Term> given = new HashMap<>();
        kept.forEach(variable -> given.put(variable, values.get(variables.indexOf(variable))));
        given.put(variables.get(position), simpler);
        if (attempt(given, spent, 2)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Guesses at the variables that need not change with this one. */
  private Set<List<Var>> keptWith(int position) {
    List<Var> inputs = new ArrayList<>(variables);
    for (Atom atom : claim.atoms()) {
      int arity = atom.arguments().size();
      if (arity > 1) {
        inputs.removeAll(Terms.variables(atom.argument(arity - 1)));
      }
    }
    return new LinkedHashSet<>(List.of(variables, inputs, variables.subList(0, position)));
  }

  TestVerdict.Falsified verdict() {
    Map<String, Term> named = new LinkedHashMap<>();
    variables.forEach(variable -> named.put(variable.name(), values.get(named.size())));
    return new TestVerdict.Falsified(named, uses, interpreted);
  }

  private boolean needsInterpretation(List<Term> candidate, List<Finding.Use> derived) {
    Map<Var, Term> assignment = new HashMap<>();
    variables.forEach(variable -> assignment.put(variable, candidate.get(assignment.size())));
    if (!evaluates(claim.atoms(), claim.constraint(), assignment)
        || !derived.stream().allMatch(FailingInstance::evaluates)) {
      return true;
    }
    TabledSearch alone = models.newSearch(model);
    return alone.decide(head, candidate, 8 * SEARCH_FUEL) != Decision.FAILS
        || alone.interpretation.wasConsulted();
  }

  private static boolean evaluates(Finding.Use use) {
    Clause clause =
        use.predicate().clauses().stream()
            .filter(other -> other.label().equals(use.label()))
            .findFirst()
            .orElseThrow();
    Map<Var, Term> assignment = new HashMap<>();
    for (Var variable : clause.variables()) {
      assignment.put(variable, Objects.requireNonNull(use.values().get(variable.name())));
    }
    List<Atom> atoms = new ArrayList<>(clause.body());
    atoms.add(clause.head());
    return evaluates(atoms, clause.constraint(), assignment);
  }

  private static boolean evaluates(List<Atom> atoms, Term constraint, Map<Var, Term> assignment) {
    return Terms.TRUE.equals(Evaluator.evaluate(constraint, assignment))
        && Evaluator.evaluate(Atom.argumentsOf(atoms), assignment) != null;
  }
}
