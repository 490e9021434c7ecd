package org.inkhorn.tactic.equational;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.AtomNames;
import org.inkhorn.tactic.TacticContext;

/**
 * The tactics {@code destruct} and {@code induction} on a value: Domain, then Unfold. The kernel
 * calls the fields {@code v} and {@code t}, so a Cut in each case gives them better names.
 */
public final class ValueCases {
  private final TacticContext context;
  private final Term subject;
  private final Deque<String> givenNames;
  private Proof proof;

  /** Works on the first open goal. The names go to the fields, in order, across the cases. */
  public ValueCases(Proof proof, Term subject, List<String> names, TacticContext context) {
    this.proof = proof;
    this.subject = subject;
    this.givenNames = new ArrayDeque<>(names);
    this.context = context;
  }

  /** One case for each constructor, or for each truth value. */
  public Proof destruct() {
    if (subject.sort().equals(Sort.BOOL)) {
      take(new Step.Cases(subject));
      return finished();
    }
    if (!(subject.sort() instanceof Sort.Data)) {
      throw new IllFormed("destruct takes a value of a datatype; split on a formula with `cases`");
    }
    // The parts of a value that is smaller for an induction are smaller too.
    Optional<String> smaller = smallerDomain();
    if (smaller.isPresent()) {
      open(smaller.get(), Kept.ALL);
    } else {
      open(addDomain(), Kept.NONE);
    }
    return finished();
  }

  /** An integer that may be negative gets a case of its own for that, with no hypothesis. */
  public Proof induct() {
    if (!Domain.exists(subject.sort())) {
      throw new IllFormed("induction takes an atom, a call, a value of a datatype or an integer");
    }
    Optional<String> smaller = smallerDomain();
    if (smaller.isEmpty() && subject.sort().equals(Sort.INT)) {
      Term natural = Terms.app(Op.GE, subject, Terms.integer(0));
      if (!new Deduction(proof, context).implies(natural)) {
        take(new Step.Cases(natural));
      }
    }
    putDenialLast();
    // The new hypothesis asks for the marks of the outer ones, which only this atom hands down.
    String domain = smaller.orElseGet(this::addDomain);
    take(new Step.Induct(domain));
    open(domain, smaller.isPresent() ? Kept.ALL : Kept.PARTS);
    return finished();
  }

  /** The last conjunct of a hypothesis is shown as its conclusion. */
  private void putDenialLast() {
    Term denial = new Deduction(proof, context).denial();
    List<Term> formula = new ArrayList<>(goal().formula());
    if (denial != null && formula.indexOf(denial) < formula.size() - 1) {
      formula.remove(denial);
      formula.add(denial);
      take(new Step.Weaken(List.of(), List.of(), Terms.and(formula)));
    }
  }

  /** Which atoms of Domain stay: none, those for the fields, or the unfolded one as well. */
  private enum Kept {
    NONE,
    PARTS,
    ALL
  }

  private Proof finished() {
    if (!givenNames.isEmpty()) {
      throw new IllFormed(
          "there are more names than fields: "
              + String.join(", ", givenNames)
              + " would name nothing");
    }
    return proof;
  }

  private Optional<String> smallerDomain() {
    SolvedEquations solved = new Deduction(proof, context).solved();
    return goal().atoms().stream()
        .filter(each -> Domain.is(each.atom().predicate()) && Law.isAnnotated(each))
        .filter(
            each ->
                SolvedEquations.same(
                    solved.normal(each.atom().argument(0)), solved.normal(subject)))
        .map(Premise::name)
        .findFirst();
  }

  private String addDomain() {
    take(new Step.AddDomain(subject));
    return "a" + goal().atomsNamed();
  }

  private void open(String domain, Kept kept) {
    Judgment parent = goal();
    FieldNames names = new FieldNames(parent, subject);
    int count = parent.atom(domain).atom().predicate().clauses().size();
    take(new Step.Unfold(domain));
    for (int i = 0; i < count; i++) {
      proof = proof.focus(i);
      List<String> drop = new ArrayList<>(kept == Kept.ALL ? List.of() : List.of(domain));
      if (kept == Kept.NONE) {
        drop.addAll(AtomNames.added(parent, goal()));
      }
      Map<Var, Term> renaming =
          subject.sort() instanceof Sort.Data data
              ? rename(parent, data.constructors().get(i), names)
              : Map.of();
      tidy(drop, renaming);
    }
    // Each case went to the front in its turn, which has reversed them.
    for (int i = 1; i < count; i++) {
      proof = proof.focus(i);
    }
  }

  /** Brings in a well-named variable for each new field of the case, and equates the two. */
  private Map<Var, Term> rename(Judgment parent, Symbol.Constructor constructor, FieldNames names) {
    List<Term> learned = goal().formula().subList(parent.formula().size(), goal().formula().size());
    List<Term> fields =
        Terms.subterms(learned)
            .filter(term -> Terms.is(term, constructor))
            .map(Terms::arguments)
            .filter(
                parts ->
                    parts.stream()
                        .allMatch(
                            part ->
                                part instanceof Var each
                                    && !parent.variables().containsKey(each.name())))
            .findFirst()
            .orElse(List.of());
    Set<String> taken = new HashSet<>(goal().variables().keySet());
    goal().head().witnesses().forEach(witness -> taken.add(witness.name()));
    Map<Var, Term> renaming = new LinkedHashMap<>();
    List<Var> witnesses = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      Var field = (Var) fields.get(i);
      boolean given = !givenNames.isEmpty();
      String name = given ? givenNames.poll() : names.of(constructor, i).orElse(field.name());
      if (!name.equals(field.name())) {
        if (given && taken.contains(name)) {
          throw new IllFormed("this case already has a variable " + Spelling.name(name));
        }
        Var named = new Var(name, field.sort()).fresh(taken);
        taken.add(named.name());
        witnesses.add(named);
        renaming.put(field, named);
      }
    }
    if (!witnesses.isEmpty()) {
      List<Term> old = List.copyOf(renaming.keySet());
      take(new Step.Cut(new Head(witnesses, List.of(), Terms.allEqual(old, witnesses))));
      Map<String, Term> with = new LinkedHashMap<>();
      renaming.forEach((field, named) -> with.put(((Var) named).name(), field));
      take(new Step.Valid(List.of(), with));
    }
    return renaming;
  }

  /** An old name stays only where an atom has it. */
  private void tidy(List<String> drop, Map<Var, Term> renaming) {
    List<Term> formula = new ArrayList<>();
    goal().formula().stream()
        .map(each -> Terms.substitute(each, renaming))
        .filter(each -> !Simplifier.simplify(each).equals(Terms.TRUE))
        .forEach(formula::add);
    Set<Var> mentioned = new HashSet<>();
    goal().atoms().stream()
        .filter(each -> !drop.contains(each.name()))
        .forEach(each -> mentioned.addAll(Terms.variables(each.atom().arguments())));
    renaming.forEach(
        (field, named) -> {
          if (mentioned.contains(field)) {
            formula.add(Terms.eq(field, named));
          }
        });
    if (!drop.isEmpty() || !renaming.isEmpty()) {
      take(new Step.Weaken(drop, List.of(), renaming.isEmpty() ? null : Terms.and(formula)));
    }
  }

  private Judgment goal() {
    return proof.open().get(0).judgment();
  }

  private void take(Step step) {
    proof = context.step(proof, step);
  }
}
