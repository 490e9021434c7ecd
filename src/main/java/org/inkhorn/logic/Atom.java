package org.inkhorn.logic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A predicate applied to terms. */
public record Atom(Predicate predicate, List<Term> arguments) {
  public Atom {
    arguments = List.copyOf(arguments);
    boolean fits = arguments.size() == predicate.arity();
    for (int i = 0; fits && i < arguments.size(); i++) {
      fits = arguments.get(i).sort().equals(predicate.sorts().get(i));
    }
    if (!fits) {
      throw new IllFormed("wrong number or sorts of arguments for " + predicate.name());
    }
  }

  /** The arguments of all the atoms, in order. */
  public static List<Term> argumentsOf(Collection<Atom> atoms) {
    List<Term> all = new ArrayList<>();
    for (Atom atom : atoms) {
      all.addAll(atom.arguments);
    }
    return all;
  }

  public Term argument(int index) {
    return arguments.get(index);
  }

  public Atom map(UnaryOperator<Term> change) {
    List<Term> changed = new ArrayList<>(arguments.size());
    for (Term argument : arguments) {
      changed.add(change.apply(argument));
    }
    return new Atom(predicate, changed);
  }

  public Atom substitute(Map<Var, ? extends Term> values) {
    return new Atom(predicate, Terms.substitute(arguments, values));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Atom atom
        && predicate.equals(atom.predicate)
        && arguments.equals(atom.arguments);
  }

  @Override
  public int hashCode() {
    return predicate.hashCode() * 31 + arguments.hashCode();
  }

  @Override
  public String toString() {
    return predicate.name() + arguments;
  }
}
