package org.inkhorn.syntax.clausal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.source.Place;

/**
 * A first-order formula in which atoms may stand. No quantifier binds a variable that is free in
 * the whole, or that a quantifier around it binds.
 */
public sealed interface Formula {
  /** A part without atoms. */
  record Pure(Term term) implements Formula {}

  /**
   * An atom, written or made for a call.
   *
   * @param position orders the premises of a claim
   * @param name what {@code as} called it, or empty
   */
  record Atomic(Atom atom, int position, String name, Place place) implements Formula {}

  /** {@code !inner}. */
  record Not(Formula inner) implements Formula {}

  /** Two formulas under a connective. */
  record Binary(Connective connective, Formula left, Formula right) implements Formula {}

  /** {@code forall} or {@code exists}. */
  record Quantified(boolean universal, List<Var> variables, Formula body) implements Formula {}

  /** {@code &&}, {@code ||}, {@code =>} and {@code <=>}. */
  enum Connective {
    AND,
    OR,
    IMPLIES,
    IFF;

    public Formula of(Formula left, Formula right) {
      return new Binary(this, left, right);
    }

    /** One part or more, nested to the right. Parts without atoms at the end become one. */
    public Formula of(List<Formula> parts) {
      Formula whole = parts.get(parts.size() - 1);
      for (int i = parts.size() - 2; i >= 0; i--) {
        whole =
            (this == AND || this == OR) && parts.get(i) instanceof Pure a && whole instanceof Pure b
                ? new Pure(
                    this == AND ? Terms.and(a.term(), b.term()) : Terms.or(a.term(), b.term()))
                : of(parts.get(i), whole);
      }
      return whole;
    }
  }

  /** The formulas directly beneath this one. */
  default List<Formula> parts() {
    if (this instanceof Binary binary) {
      return List.of(binary.left(), binary.right());
    }
    if (this instanceof Not not) {
      return List.of(not.inner());
    }
    return this instanceof Quantified quantified ? List.of(quantified.body()) : List.of();
  }

  /** This formula with other parts. */
  default Formula with(List<Formula> parts) {
    if (this instanceof Binary binary) {
      return new Binary(binary.connective(), parts.get(0), parts.get(1));
    }
    if (this instanceof Not) {
      return new Not(parts.get(0));
    }
    return this instanceof Quantified quantified
        ? new Quantified(quantified.universal(), quantified.variables(), parts.get(0))
        : this;
  }

  /** For free variables, by new ones. */
  default Formula rename(Map<Var, Var> names) {
    if (this instanceof Pure pure) {
      return new Pure(Terms.substitute(pure.term(), names));
    }
    if (this instanceof Atomic a) {
      return new Atomic(a.atom().substitute(names), a.position(), a.name(), a.place());
    }
    List<Formula> renamed = new ArrayList<>();
    parts().forEach(part -> renamed.add(part.rename(names)));
    return with(renamed);
  }

  /** The free variables. */
  default Set<Var> free() {
    if (this instanceof Pure pure) {
      return Terms.variables(pure.term());
    }
    if (this instanceof Atomic atomic) {
      return Terms.variables(atomic.atom().arguments());
    }
    Set<Var> found = new HashSet<>();
    parts().forEach(part -> found.addAll(part.free()));
    if (this instanceof Quantified quantified) {
      quantified.variables().forEach(found::remove);
    }
    return found;
  }
}
