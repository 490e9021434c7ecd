package org.inkhorn.workspace.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Formulas without atoms that bound a predicate from above and below, by unfolding its clauses a
 * few times: the first iterates of its greatest and of its least fixed point.
 */
final class Approximation {
  /** The clause instances for one atom. Beyond them it is unfolded less deeply. */
  private static final int MOST_INSTANCES = 150;

  private final int depth;
  private final boolean symbolic;
  private final Map<Predicate, Symbol> symbols;
  private final Map<Integer, Map<Predicate, Integer>> sizes = new HashMap<>();
  private final AtomicInteger variables;

  private Approximation(
      int depth, boolean symbolic, Map<Predicate, Symbol> symbols, AtomicInteger variables) {
    this.symbols = symbols;
    this.variables = variables;
    this.depth = depth;
    this.symbolic = symbolic;
  }

  /** Bounds that hold in every model of the formulas. */
  static Approximation of(int depth) {
    return new Approximation(depth, false, new HashMap<>(), new AtomicInteger());
  }

  /**
   * Keeps each atom too, as a call of an uninterpreted function. Such bounds hold only where that
   * function is the predicate, so nothing follows from finding a model of them.
   */
  static Approximation symbolic(int depth) {
    return new Approximation(depth, true, new HashMap<>(), new AtomicInteger());
  }

  /** The same functions for the predicates, and no clauses. */
  Approximation unfoldingNothing() {
    return new Approximation(0, symbolic, symbols, variables);
  }

  /** A formula that holds if all the atoms have a derivation. */
  Term above(List<Atom> atoms) {
    return Terms.and(atoms.stream().map(a -> unfold(a, affordable(a), true)).toList());
  }

  /** A formula that holds only if all the atoms have a derivation. */
  Term below(List<Atom> atoms) {
    return Terms.and(atoms.stream().map(a -> unfold(a, affordable(a), false)).toList());
  }

  /** A closed formula that implies the claim. */
  Term sufficient(Claim claim) {
    return Terms.forall(claim.variables(), sufficientAtItsVariables(claim));
  }

  /** The same, with the claim's variables left free. */
  Term sufficientAtItsVariables(Claim claim) {
    return implication(claim, above(claim.atoms()), below(claim.head().atoms()));
  }

  /** A closed formula that the claim implies. */
  Term necessary(Claim claim) {
    return Terms.forall(
        claim.variables(), implication(claim, below(claim.atoms()), above(claim.head().atoms())));
  }

  private static Term implication(Claim claim, Term premises, Term concluded) {
    Head head = claim.head();
    return Terms.or(
        Terms.not(Terms.and(premises, claim.constraint())),
        Terms.exists(head.witnesses(), Terms.and(concluded, head.constraint())));
  }

  /** New variables in place of these. */
  Map<Var, Var> renaming(Set<Var> old) {
    Map<Var, Var> renaming = new LinkedHashMap<>();
    old.forEach(variable -> renaming.put(variable, fresh(variable.sort())));
    return renaming;
  }

  /** A variable with a name that no file gives by accident. */
  private Var fresh(Sort sort) {
    return new Var("\0unfolded " + variables.getAndIncrement(), sort);
  }

  private Term unfold(Atom atom, int levels, boolean above) {
    Predicate predicate = atom.predicate();
    if (Domain.is(predicate)) {
      Term value = atom.argument(0);
      return value.sort().equals(Sort.INT) ? Terms.app(Op.GE, value, Terms.integer(0)) : Terms.TRUE;
    }
    Term unfolded =
        levels == 0
            ? Terms.truth(above)
            : Terms.or(
                predicate.clauses().stream().map(c -> use(c, atom, levels - 1, above)).toList());
    if (!symbolic) {
      return unfolded;
    }
    Symbol symbol =
        symbols.computeIfAbsent(
            predicate,
            p -> new Symbol.Uninterpreted("\0predicate " + symbols.size(), p.sorts(), Sort.BOOL));
    Term call = new App(symbol, atom.arguments());
    return above ? Terms.and(call, unfolded) : Terms.or(call, unfolded);
  }

  private Term use(Clause clause, Atom atom, int levels, boolean above) {
    Map<Var, Term> values = new HashMap<>();
    List<Term> parts = new ArrayList<>();
    for (int i = 0; i < atom.arguments().size(); i++) {
      match(clause.head().argument(i), atom.argument(i), values, parts);
    }
    List<Var> locals = new ArrayList<>();
    for (Var variable : clause.variables()) {
      if (!values.containsKey(variable)) {
        Var local = fresh(variable.sort());
        locals.add(local);
        values.put(variable, local);
      }
    }
    parts.add(Terms.allEqual(clause.head().substitute(values).arguments(), atom.arguments()));
    parts.add(Terms.substitute(clause.constraint(), values));
    clause.body().forEach(premise -> parts.add(unfold(premise.substitute(values), levels, above)));
    return Terms.exists(locals, Terms.and(parts));
  }

  /** Takes from the value what the pattern fixes, since each quantifier costs the solver dearly. */
  private static void match(Term pattern, Term value, Map<Var, Term> values, List<Term> parts) {
    Symbol.Constructor constructor = Terms.constructor(pattern);
    if (pattern instanceof Var variable) {
      values.putIfAbsent(variable, value);
    } else if (constructor != null) {
      parts.add(Terms.app(new Symbol.Tester(constructor), value));
      List<Term> fields = Terms.arguments(pattern);
      for (int i = 0; i < fields.size(); i++) {
        match(fields.get(i), Terms.app(new Symbol.Selector(constructor, i), value), values, parts);
      }
    }
  }

  private int affordable(Atom atom) {
    int levels = 0;
    while (levels < depth && size(atom.predicate(), levels + 1) <= MOST_INSTANCES) {
      levels++;
    }
    return levels;
  }

  private int size(Predicate predicate, int levels) {
    if (levels == 0 || Domain.is(predicate)) {
      return 0;
    }
    Map<Predicate, Integer> known = sizes.computeIfAbsent(levels, unused -> new HashMap<>());
    Integer size = known.get(predicate);
    if (size == null) {
      long sum = predicate.clauses().size();
      for (Clause clause : predicate.clauses()) {
        sum += clause.body().stream().mapToLong(a -> size(a.predicate(), levels - 1)).sum();
      }
      size = (int) Math.min(sum, MOST_INSTANCES + 1);
      known.put(predicate, size);
    }
    return size;
  }
}
