package org.inkhorn.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Refusal.Reason;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Values that make a claim false, with a derivation of each of its atoms, which evaluation alone
 * checks; or else with the theorems of a {@link Disproof}.
 */
public final class Refutation {
  /** A ground atom, with the clause and the values that derive it. Subtrees are shared. */
  public static final class Derivation {
    private final Atom atom;
    private final Clause clause;
    private final Map<Var, Term> values;
    private final List<Derivation> premises;

    private Derivation(Atom atom, Clause clause, Map<Var, Term> values, List<Derivation> premises) {
      this.atom = atom;
      this.clause = clause;
      this.values = values;
      this.premises = premises;
    }

    public Atom atom() {
      return atom;
    }

    public Clause clause() {
      return clause;
    }

    public Map<Var, Term> values() {
      return values;
    }

    public List<Derivation> premises() {
      return premises;
    }
  }

  /** Collects ground derivations, premises first. A refused call changes nothing. */
  public static final class Builder {
    private final Map<Atom, Derivation> derived = new LinkedHashMap<>();

    /** Uses a clause, with a ground term for each of its variables. */
    public Derivation derive(Predicate predicate, String label, Map<String, Term> with) {
      Clause clause =
          predicate.clauses().stream()
              .filter(c -> c.label().equals(label))
              .findFirst()
              .orElseThrow(() -> new Refusal(Reason.NO_SUCH_CLAUSE, predicate.name(), label));
      String name = predicate.name() + "." + label;
      Map<Var, Term> values = satisfying(name, clause.variables(), clause.constraint(), with);
      List<Derivation> premises = derivations(name, clause.body(), values);
      return derived.computeIfAbsent(
          ground(name, clause.head(), values),
          atom -> new Derivation(atom, clause, values, premises));
    }

    /** Refutes the claim, with a ground term for each of its variables. */
    public Refutation refute(Claim claim, Map<String, Term> with) {
      if (!claim.head().isBottom()) {
        throw new Refusal(Reason.NOT_REFUTABLE, claim.name());
      }
      Map<Var, Term> values = satisfying(claim.name(), claim.variables(), claim.constraint(), with);
      return new Refutation(
          claim, values, derivations(claim.name(), claim.atoms(), values), List.of());
    }

    private List<Derivation> derivations(String user, List<Atom> atoms, Map<Var, Term> values) {
      List<Derivation> found = new ArrayList<>();
      for (Atom atom : atoms) {
        Atom wanted = ground(user, atom, values);
        Derivation derivation = derived.get(wanted);
        if (derivation == null) {
          // Equal arrays can be written in different ways.
          derivation =
              derived.values().stream()
                  .filter(d -> same(d.atom, wanted))
                  .findFirst()
                  .orElseThrow(() -> new Refusal(Reason.NOT_DERIVED, user, wanted));
        }
        found.add(derivation);
      }
      return List.copyOf(found);
    }

    private static boolean same(Atom left, Atom right) {
      return left.predicate().equals(right.predicate())
          && Terms.TRUE.equals(
              Evaluator.evaluate(Terms.allEqual(left.arguments(), right.arguments()), Map.of()));
    }

    private static Atom ground(String user, Atom atom, Map<Var, Term> values) {
      List<Term> arguments = Evaluator.evaluate(atom.arguments(), values);
      if (arguments == null) {
        throw new Refusal(Reason.OPEN_VALUE, user, atom);
      }
      return new Atom(atom.predicate(), arguments);
    }

    private static Map<Var, Term> satisfying(
        String user, Set<Var> variables, Term constraint, Map<String, Term> with) {
      Map<Var, Term> values = new LinkedHashMap<>();
      Set<String> stray = new LinkedHashSet<>(with.keySet());
      for (Var variable : variables) {
        Term term = with.get(variable.name());
        Term value = term == null ? null : Evaluator.evaluate(term, Map.of());
        if (value == null) {
          throw new Refusal(Reason.NO_VALUE, user, variable);
        }
        if (!value.sort().equals(variable.sort())) {
          throw new Refusal(Reason.WRONG_SORT, value, variable);
        }
        values.put(variable, value);
        stray.remove(variable.name());
      }
      if (!stray.isEmpty()) {
        throw new Refusal(Reason.NO_SUCH_VARIABLE, user, stray.iterator().next());
      }
      for (Term condition : Terms.conjuncts(constraint)) {
        Term value = Evaluator.evaluate(condition, values);
        if (!Terms.TRUE.equals(value)) {
          throw new Refusal(
              value == null ? Reason.OPEN_VALUE : Reason.CONDITION_FALSE, user, condition);
        }
      }
      return Collections.unmodifiableMap(values);
    }
  }

  private final Claim claim;
  private final Map<Var, Term> values;
  private final List<Derivation> derivations;
  private final List<Theorem> theorems;

  Refutation(Claim claim, Map<Var, Term> values, List<Derivation> derivations, List<Theorem> by) {
    this.claim = claim;
    this.values = values;
    this.derivations = List.copyOf(derivations);
    this.theorems = List.copyOf(by);
  }

  public Claim claim() {
    return claim;
  }

  public Map<Var, Term> values() {
    return values;
  }

  /** If there are any, the values may be open terms, and some may be left out. */
  public List<Theorem> theorems() {
    return theorems;
  }

  /** One for each atom of the claim, unless a theorem gives the premises. */
  public List<Derivation> derivations() {
    return derivations;
  }
}
