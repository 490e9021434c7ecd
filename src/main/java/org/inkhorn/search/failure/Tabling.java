package org.inkhorn.search.failure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.SolvedFormula;
import org.inkhorn.search.plan.Job;

/**
 * Tabled evaluation (Tamaki and Sato), which ends where plain unfolding goes round in circles, as
 * it does on a clause for transitivity. Each call is run once a pass, from the answers that the
 * table has so far, until a pass adds nothing.
 *
 * <p>In a call or an answer, an argument is either a value or a variable that stands for anything.
 * Whatever cannot be evaluated, or is beyond a limit, is taken to hold. So the table has every atom
 * that can be derived, and perhaps more: a failure is certain, and a success need not be.
 */
public final class Tabling {
  private static final int DEEPEST = 40;
  private static final int MOST_ANSWERS = 30;
  private static final int LARGEST_VALUE = 120;

  private final Map<Atom, Set<Atom>> table = new HashMap<>();
  private final Set<Atom> called = new LinkedHashSet<>();
  private final Runnable checkpoint;
  private int fuel;
  private boolean grown;
  private boolean exact = true;

  /** All its questions together may try so many clauses and answers. */
  public Tabling(int fuel, Runnable checkpoint) {
    this.fuel = fuel;
    this.checkpoint = checkpoint;
  }

  /** Whether it is certain that no values satisfy all the atoms and the condition. */
  public boolean fails(List<Atom> atoms, Term condition) {
    SolvedFormula known = new SolvedFormula();
    known.assume(condition);
    List<SolvedFormula> solutions = new ArrayList<>();
    do {
      grown = false;
      called.clear();
      solve(atoms, known, 0, solutions::add);
    } while (solutions.isEmpty() && grown && fuel > 0);
    return solutions.isEmpty() && fuel > 0;
  }

  /** Whether it is certain that no instance of the atom holds. */
  public boolean fails(Atom atom) {
    return fails(List.of(atom), Terms.TRUE);
  }

  /** The one ground atom that holds and agrees with the values in this one, if that is certain. */
  Optional<Atom> onlyAnswer(Atom atom) {
    Atom call = abstracted(atom);
    Set<Atom> answers;
    do {
      grown = false;
      called.clear();
      answers = answers(call, 0);
    } while (grown && fuel > 0);
    return exact && fuel > 0 && answers.size() == 1
        ? answers.stream().filter(Tabling::isGround).findFirst()
        : Optional.empty();
  }

  /**
   * After a failure, its certificate: for each call, that the predicate has no other answers to it.
   * These formulas are inductive.
   */
  public Map<Predicate, List<Term>> invariants(Job job) {
    Map<Predicate, List<Term>> invariants = new LinkedHashMap<>();
    job.predicates().forEach(predicate -> invariants.put(predicate, new ArrayList<>()));
    for (Atom call : called) {
      List<Var> parameters = job.parameters().of(call.predicate());
      List<Term> asked = equations(parameters, call);
      List<Term> answers = new ArrayList<>();
      for (Atom answer : table.getOrDefault(call, Set.of())) {
        answers.add(
            Terms.and(
                equations(parameters, answer).stream().filter(e -> !asked.contains(e)).toList()));
      }
      Term invariant = Terms.or(Terms.not(Terms.and(asked)), Terms.or(answers));
      if (!invariant.equals(Terms.TRUE)) {
        Objects.requireNonNull(invariants.get(call.predicate())).add(invariant);
      }
    }
    return invariants;
  }

  private void solve(
      List<Atom> atoms, SolvedFormula known, int depth, Consumer<SolvedFormula> taker) {
    if (known.isContradictory()) {
      return;
    }
    if (atoms.isEmpty()) {
      solved(known, taker);
      return;
    }
    Atom chosen = choose(atoms, known, depth);
    List<Atom> rest = new ArrayList<>(atoms);
    rest.remove(chosen);
    for (Atom answer : List.copyOf(answers(abstracted(chosen.map(known::normal)), depth))) {
      if (spend()) {
        exact &= isGround(answer);
        SolvedFormula further = known.copy();
        equations(chosen.arguments(), answer).forEach(further::assume);
        solve(rest, further, depth, taker);
      }
    }
  }

  /** The solved form leaves some ground conditions alone, such as those on arrays. */
  private void solved(SolvedFormula known, Consumer<SolvedFormula> taker) {
    Term value = Evaluator.evaluate(Terms.and(known.conditions()), Map.of());
    if (!Terms.FALSE.equals(value)) {
      exact &= value != null;
      taker.accept(known);
    }
  }

  /**
   * The atom of which most is known, passing over those whose answers would add nothing to that.
   */
  private Atom choose(List<Atom> atoms, SolvedFormula known, int depth) {
    if (atoms.size() == 1) {
      return atoms.get(0);
    }
    Map<Atom, Atom> calls = new HashMap<>();
    atoms.forEach(atom -> calls.put(atom, abstracted(atom.map(known::normal))));
    Function<Atom, Atom> call = atom -> Objects.requireNonNull(calls.get(atom));
    List<Atom> ordered =
        atoms.stream().sorted(Comparator.comparing(call.andThen(Tabling::unknownShare))).toList();
    for (Atom atom : ordered) {
      if (isGround(call.apply(atom))
          || !answers(call.apply(atom), depth).contains(call.apply(atom))) {
        return atom;
      }
    }
    return ordered.get(0);
  }

  private Set<Atom> answers(Atom call, int depth) {
    if (depth > DEEPEST && !called.contains(call)) {
      exact = false;
      return Set.of(call);
    }
    Set<Atom> answers = table.computeIfAbsent(call, unused -> new LinkedHashSet<>());
    if (called.add(call)) {
      for (Clause clause : call.predicate().clauses()) {
        if (!answers.contains(call) && spend()) {
          SolvedFormula known = new SolvedFormula();
          equations(clause.head().arguments(), call).forEach(known::assume);
          known.assume(clause.constraint());
          solve(
              clause.body(),
              known,
              depth + 1,
              solution -> record(call, clause.head().map(solution::normal), answers));
        }
      }
    }
    return answers;
  }

  private void record(Atom call, Atom head, Set<Atom> answers) {
    List<Term> arguments = new ArrayList<>(abstracted(head).arguments());
    for (int i = 0; i < arguments.size(); i++) {
      if (!(call.argument(i) instanceof Var)) {
        arguments.set(i, call.argument(i));
      }
    }
    Atom answer = new Atom(call.predicate(), arguments);
    if (answers.contains(call) || !answers.add(answer)) {
      return;
    }
    grown = true;
    if (answer.equals(call) || answers.size() > MOST_ANSWERS) {
      answers.clear();
      answers.add(call);
    }
  }

  private boolean spend() {
    checkpoint.run();
    fuel = Math.max(0, fuel - 1);
    return fuel > 0;
  }

  /** The atom with a variable for each argument that is not a value. */
  private static Atom abstracted(Atom atom) {
    return atom.map(
        argument -> {
          Term value = Evaluator.evaluate(argument, Map.of());
          return value == null || isLarge(value) ? new Var("_", argument.sort()) : value;
        });
  }

  private static boolean isLarge(Term value) {
    return value.size() > LARGEST_VALUE
        || (value instanceof Term.Num number
            && number.value().numerator().bitLength() > LARGEST_VALUE);
  }

  private static List<Term> equations(List<? extends Term> terms, Atom pattern) {
    return IntStream.range(0, terms.size())
        .filter(i -> !(pattern.argument(i) instanceof Var))
        .mapToObj(i -> Terms.eq(terms.get(i), pattern.argument(i)))
        .toList();
  }

  private static boolean isGround(Atom pattern) {
    return pattern.arguments().stream().noneMatch(Var.class::isInstance);
  }

  private static double unknownShare(Atom call) {
    return (double) call.arguments().stream().filter(Var.class::isInstance).count()
        / Math.max(1, call.arguments().size());
  }
}
