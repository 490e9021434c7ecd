package org.inkhorn.frontend;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Turns generated clauses and claims into equivalent ones that a person would write: equations
 * solved, terms simplified, variables plainly named. Its time is about linear in their size.
 *
 * <p>A variable loses the part of its name from {@code !} on, so a front end can keep its variables
 * apart as {@code x!1}, {@code x!2} and have them come out as {@code x}, {@code x1}.
 */
public final class Tidier {
  private final Set<String> reserved;
  private final boolean patternsOnly;

  /** No variable will have a reserved name: see {@link FreshNames#declaredIn}. */
  public Tidier(Set<String> reserved) {
    this(reserved, false);
  }

  private Tidier(Set<String> reserved, boolean patternsOnly) {
    this.reserved = reserved;
    this.patternsOnly = patternsOnly;
  }

  /**
   * A tidier that puts only patterns into atoms, so that a clause which could be run from left to
   * right still can. The usual one may turn {@code g(x, r), x = r + 1} into {@code g(r + 1, r)}.
   */
  public Tidier keepingOrderOfEvaluation() {
    return new Tidier(reserved, true);
  }

  /** An atom, equal to no other, that takes terms along when its clause or claim is tidied. */
  public static Atom carrier(List<Term> terms) {
    return new Atom(new Predicate("", terms.stream().map(Term::sort).toList()), terms);
  }

  /** Nothing, if the constraint is plainly false. */
  public Optional<Clause> tidy(Clause clause) {
    List<Atom> atoms = new ArrayList<>(List.of(clause.head()));
    atoms.addAll(clause.body());
    Equations solved =
        Equations.solve(
            Atom.argumentsOf(atoms), List.of(), clause.constraint(), patternsOnly, List.of());
    if (solved.constraint().equals(Terms.FALSE)) {
      return Optional.empty();
    }
    Iterator<Term> terms = renamed(solved).iterator();
    Atom head = clause.head().map(old -> terms.next());
    return Optional.of(
        new Clause(clause.label(), head, refilled(clause.body(), terms), terms.next()));
  }

  public Claim tidy(Claim claim) {
    Head head = claim.head();
    Iterator<Term> terms = renamed(solved(claim, List.of())).iterator();
    List<Atom> atoms = refilled(claim.atoms(), terms);
    List<Atom> concluded = refilled(head.atoms(), terms);
    Term conclusion = terms.next();
    List<Var> witnesses = new ArrayList<>();
    for (int i = 0; i < head.witnesses().size(); i++) {
      witnesses.add((Var) terms.next());
    }
    return new Claim(claim.name(), atoms, terms.next(), new Head(witnesses, concluded, conclusion));
  }

  /**
   * What these terms over the claim's variables are in the tidied claim. A variable that the tidied
   * claim has no need of stays as it is.
   */
  public List<Term> follow(Claim claim, List<Term> terms) {
    List<Term> all = renamed(solved(claim, terms));
    return all.subList(all.size() - terms.size(), all.size());
  }

  private Equations solved(Claim claim, List<Term> followed) {
    Head head = claim.head();
    List<Term> carried = Atom.argumentsOf(claim.atoms());
    carried.addAll(Atom.argumentsOf(head.atoms()));
    carried.add(head.constraint());
    carried.addAll(head.witnesses());
    return Equations.solve(carried, head.witnesses(), claim.constraint(), patternsOnly, followed);
  }

  /**
   * Tidies the clauses, labels them by {@link Labels#distinct} and defines the predicate by them.
   */
  public void define(Predicate predicate, List<Clause> clauses) {
    predicate.define(
        Labels.distinct(clauses.stream().flatMap(clause -> tidy(clause).stream()).toList()));
  }

  private static List<Atom> refilled(List<Atom> atoms, Iterator<Term> arguments) {
    Set<Atom> result = new LinkedHashSet<>();
    atoms.forEach(atom -> result.add(atom.map(old -> arguments.next())));
    return List.copyOf(result);
  }

  /**
   * The carried terms, the constraint, and the followed terms. The renaming is one to one, so it
   * captures nothing.
   */
  private List<Term> renamed(Equations solved) {
    List<Term> terms = new ArrayList<>(solved.carried());
    terms.add(solved.constraint());
    Set<Var> variables = new LinkedHashSet<>();
    for (Term term : terms) {
      Terms.visit(
          term,
          part -> {
            if (part instanceof Var v) {
              variables.add(v);
            }
          });
    }
    FreshNames names = new FreshNames(reserved);
    Map<Term, Term> renaming = new HashMap<>();
    for (Var variable : variables) {
      if (names.take(plainName(variable))) {
        renaming.put(variable, new Var(plainName(variable), variable.sort()));
      }
    }
    for (Var variable : variables) {
      renaming.computeIfAbsent(variable, v -> new Var(names.fresh(plainName(variable)), v.sort()));
    }
    terms.addAll(solved.followed());
    return terms.stream()
        .map(term -> Walks.replaceLeaves(term, leaf -> renaming.getOrDefault(leaf, leaf)))
        .toList();
  }

  private static String plainName(Var variable) {
    int end = variable.name().indexOf('!');
    return Identifiers.from(end < 0 ? variable.name() : variable.name().substring(0, end), "v");
  }
}
