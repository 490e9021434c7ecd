package org.inkhorn.search.relational;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.jspecify.annotations.Nullable;

/**
 * Unification with a trail, as in Prolog. The unknowns are variables of its own making, and those
 * of the goal are constants. Constructors are free; an equation under any other symbol is put off.
 */
final class Unknowns {

  /** How the name of an unknown begins. No file can spell it. */
  private static final char UNKNOWN = '\0';

  private final Map<Var, Term> values = new HashMap<>();
  private final List<Var> trail = new ArrayList<>();
  private int made;
  private @Nullable Var blocker;

  Var fresh(Sort sort) {
    return new Var(UNKNOWN + Integer.toString(made++), sort);
  }

  static boolean isUnknown(Term term) {
    return term instanceof Var variable && variable.name().indexOf(UNKNOWN) == 0;
  }

  /** Whether a resolved term has an unknown. */
  static boolean isOpen(Term term) {
    if (term instanceof App app) {
      return isOpen(app.arguments());
    }
    return term instanceof Term.Quantified quantified ? isOpen(quantified.body()) : isUnknown(term);
  }

  static boolean isOpen(List<Term> terms) {
    for (Term term : terms) {
      if (isOpen(term)) {
        return true;
      }
    }
    return false;
  }

  /** A point to {@link #undo} to. */
  int mark() {
    return trail.size();
  }

  void undo(int mark) {
    while (trail.size() > mark) {
      values.remove(trail.remove(trail.size() - 1));
    }
  }

  /** The term in normal form, with the values of its unknowns put in. */
  Term resolve(Term term) {
    if (term instanceof App app) {
      App resolved = app.map(this::resolve);
      return app.symbol() instanceof Symbol.Constructor ? resolved : NormalForm.of(resolved);
    }
    if (term instanceof Term.Quantified) {
      Map<Var, Term> free = new HashMap<>();
      Terms.variables(term).forEach(variable -> free.put(variable, resolve(variable)));
      return NormalForm.of(term, free);
    }
    Term value = isUnknown(term) ? values.get(term) : null;
    return value == null ? term : resolve(value);
  }

  /** The goal's variable that stood against a constructor, if that is why unification failed. */
  @Nullable Var blocker() {
    return blocker;
  }

  /** Adds to {@code putOff} the equations that must also hold. The caller undoes a failure. */
  boolean unify(List<Term> left, List<Term> right, List<Term> putOff) {
    blocker = null;
    for (int i = 0; i < left.size(); i++) {
      if (!unify(walk(left.get(i)), walk(right.get(i)), putOff)) {
        return false;
      }
    }
    return true;
  }

  private boolean unify(Term left, Term right, List<Term> putOff) {
    if (left.equals(right)) {
      return true;
    }
    if (isUnknown(left) || isUnknown(right)) {
      return isUnknown(left) ? bind((Var) left, right) : bind((Var) right, left);
    }
    Symbol.Constructor constructor = Terms.constructor(left);
    if (constructor != null && Terms.constructor(right) != null) {
      return Terms.is(right, constructor)
          && unify(Terms.arguments(left), Terms.arguments(right), putOff);
    }
    if (isFree(left) && isFree(right)) {
      if (left instanceof Var != right instanceof Var) {
        blocker = (Var) (left instanceof Var ? left : right);
      }
      return false;
    }
    putOff.add(Terms.eq(left, right));
    return true;
  }

  /** A branch has solved its equations between such terms, so they are equal only if the same. */
  private static boolean isFree(Term term) {
    return term instanceof Var
        ? !term.sort().isNumeric() && !term.sort().equals(Sort.BOOL)
        : Terms.constructor(term) != null;
  }

  boolean bind(Var unknown, Term value) {
    Term resolved = resolve(value);
    if (NormalForm.mentions(resolved, unknown)) {
      return resolved.equals(unknown);
    }
    values.put(unknown, resolved);
    trail.add(unknown);
    return true;
  }

  private Term walk(Term term) {
    Term value = isUnknown(term) ? values.get(term) : null;
    return value == null ? term : walk(value);
  }
}
