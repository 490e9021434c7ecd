package org.inkhorn.search.bounded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.smt.Solver;

/**
 * The formula of bounded model checking: its models are derivation trees for a claim's atoms. Each
 * node of the tree has a flag that says it is used, and a used node above the frontier must take
 * one of its predicate's clauses, whose premises are then used in turn.
 *
 * <p>The clauses of a predicate share the places beneath it, so for linear clauses the formula
 * grows only in proportion to the depth.
 */
final class Unrolling {
  /** A predicate at one place of the tree: whether it is derived there, and of which arguments. */
  private final class Node {
    final Predicate predicate;
    final Place place;
    final Var used = fresh(Sort.BOOL);
    final List<Term> arguments;
    final List<Choice> choices = new ArrayList<>();

    Node(Predicate predicate, Place place) {
      this.predicate = predicate;
      this.place = place;
      arguments = predicate.sorts().stream().<Term>map(Unrolling.this::fresh).toList();
    }
  }

  private static final class Place {
    final Map<Predicate, Node> nodes = new HashMap<>();
    final Map<Integer, Place> below = new HashMap<>();
  }

  private record Choice(Clause clause, Var taken, Map<Var, Term> values, List<Node> premises) {}

  private final Solver solver;
  private final Set<Predicate> allowed;
  private final Map<Predicate, List<Atom>> known;
  private final List<Term> formulas = new ArrayList<>();
  private final boolean choosesOpenValues;
  private final Choice root;
  private List<Node> frontier = new ArrayList<>();
  private int variables;
  private int size;

  /**
   * The {@code known} ground atoms need no derivation. Only {@code allowed} predicates are used.
   */
  Unrolling(Claim claim, Solver solver, Map<Predicate, List<Atom>> known, Set<Predicate> allowed) {
    this(claim, solver, known, allowed, false);
  }

  private Unrolling(
      Claim claim,
      Solver solver,
      Map<Predicate, List<Atom>> known,
      Set<Predicate> allowed,
      boolean choosesOpenValues) {
    this.choosesOpenValues = choosesOpenValues;
    this.allowed = allowed;
    this.solver = solver;
    this.known = known;
    List<Term> parts = new ArrayList<>();
    root = choice(claim.asQuery(), List.of(), new Place(), parts);
    parts.add(root.taken());
    formulas.add(Terms.and(parts));
  }

  /** Its derivations may rest on a choice of open values, and so are no counterexamples. */
  static Unrolling choosingOpenValues(Claim claim, Solver solver, Set<Predicate> allowed) {
    return new Unrolling(claim, solver, Map.of(), allowed, true);
  }

  /** The number of clause instances. */
  int size() {
    return size;
  }

  /** Adds a level; false if there is nothing left to unfold. */
  boolean deepen() {
    List<Node> level = frontier;
    frontier = new ArrayList<>();
    List<Term> parts = new ArrayList<>();
    for (Node node : level) {
      node.predicate.clauses().stream()
          .filter(clause -> clause.body().stream().map(Atom::predicate).allMatch(allowed::contains))
          .forEach(clause -> node.choices.add(choice(clause, node.arguments, node.place, parts)));
      List<Term> ways = new ArrayList<>(node.choices.stream().map(Choice::taken).toList());
      ways.add(excused(node));
      parts.add(Terms.or(ways));
    }
    formulas.add(Terms.and(parts));
    return !level.isEmpty();
  }

  /** Whether there is a derivation within the present depth. */
  Solver.Answer hasDerivation() {
    List<Term> query = new ArrayList<>(formulas);
    query.add(Terms.and(frontier.stream().map(this::excused).toList()));
    return solver.check(query);
  }

  /** Whether the levels so far can be filled. If not, there is no derivation of any depth. */
  Solver.Answer hasTopOfDerivation() {
    return solver.check(List.copyOf(formulas));
  }

  /** A derivation within the present depth. */
  Optional<Finding.Refuted> find(String technique) {
    if (hasDerivation() != Solver.Answer.SAT) {
      return Optional.empty();
    }
    List<Finding.Use> uses = new ArrayList<>();
    return Optional.of(new Finding.Refuted(uses, read(root, uses), technique));
  }

  /** That the node needs no clause: it is not used, or it is one of the known atoms. */
  private Term excused(Node node) {
    List<Term> ways = new ArrayList<>(List.of(Terms.not(node.used)));
    known
        .getOrDefault(node.predicate, List.of())
        .forEach(atom -> ways.add(Terms.allEqual(node.arguments, atom.arguments())));
    return Terms.or(ways);
  }

  private Choice choice(Clause clause, List<Term> arguments, Place place, List<Term> parts) {
    size++;
    Map<Var, Term> values = Matcher.forced(clause.head().arguments(), arguments);
    List<Node> premises = new ArrayList<>();
    for (Atom atom : clause.body()) {
      Place below = place.below.computeIfAbsent(premises.size(), unused -> new Place());
      Node node =
          below.nodes.computeIfAbsent(
              atom.predicate(),
              predicate -> {
                frontier.add(new Node(predicate, below));
                return frontier.get(frontier.size() - 1);
              });
      premises.add(node);
      values.putAll(new Matcher(values).match(atom.arguments(), node.arguments).bindings());
    }
    clause.variables().forEach(v -> values.computeIfAbsent(v, unused -> fresh(v.sort())));
    List<Term> conditions =
        new ArrayList<>(
            List.of(
                Terms.allEqual(arguments, clause.head().substitute(values).arguments()),
                Terms.substitute(clause.constraint(), values)));
    for (int i = 0; i < premises.size(); i++) {
      conditions.add(premises.get(i).used);
      conditions.add(
          Terms.allEqual(
              premises.get(i).arguments, clause.body().get(i).substitute(values).arguments()));
    }
    Term whole = Terms.and(conditions);
    Term defined = choosesOpenValues ? Terms.TRUE : Definedness.of(whole);
    Var taken = fresh(Sort.BOOL);
    parts.add(Terms.or(Terms.not(taken), Simplifier.simplify(Terms.and(defined, whole))));
    return new Choice(clause, taken, values, premises);
  }

  private Map<String, Term> read(Choice choice, List<Finding.Use> uses) {
    for (Node node : choice.premises()) {
      Map<Var, Term> flags = solver.values(node.choices.stream().map(Choice::taken).toList());
      node.choices.stream()
          .filter(each -> Terms.TRUE.equals(flags.get(each.taken())))
          .findFirst()
          .ifPresent(
              each -> {
                Map<String, Term> values = read(each, uses);
                uses.add(new Finding.Use(node.predicate, each.clause().label(), values));
              });
    }
    Map<Var, Term> model = solver.values(Terms.variables(choice.values().values()));
    Map<String, Term> values = new LinkedHashMap<>();
    for (Var variable : choice.clause().variables()) {
      Term value = Evaluator.evaluate(choice.values().getOrDefault(variable, variable), model);
      values.put(variable.name(), value == null ? Values.any(variable.sort()) : value);
    }
    return values;
  }

  private Var fresh(Sort sort) {
    return new Var("u" + variables++, sort);
  }
}
