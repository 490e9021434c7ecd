package org.inkhorn.search.counting;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * A new function from a datatype to the integers, with one clause for each constructor. Its last
 * two arguments are the value and the number. One that counts occurrences takes the element first.
 *
 * @param least the lower bound of its results, if they have one
 */
record Tally(Predicate predicate, @Nullable Term least) {
  boolean counts() {
    return predicate.arity() == 3;
  }

  Sort.Data sort() {
    return (Sort.Data) predicate.sorts().get(predicate.arity() - 2);
  }

  /** The atom for a value. Only a count of occurrences takes notice of the element. */
  Atom of(Term element, Term value, Term number) {
    return counts() ? predicate.of(element, value, number) : predicate.of(value, number);
  }

  static Term subject(Atom atom) {
    return atom.argument(atom.arguments().size() - 2);
  }

  static Term number(Atom atom) {
    return atom.argument(atom.arguments().size() - 1);
  }

  static List<Term> inputs(Atom atom) {
    return atom.arguments().subList(0, atom.arguments().size() - 1);
  }

  /** The position of the clause for the atom's value, or -1 if no constructor shows. */
  static int clauseIndex(Atom atom) {
    Symbol.Constructor constructor = Terms.constructor(subject(atom));
    return constructor == null
        ? -1
        : ((Sort.Data) subject(atom).sort()).constructors().indexOf(constructor);
  }

  /** The number that belongs in an atom whose inputs have no variables. */
  static Term evaluate(Atom atom) {
    Clause clause = atom.predicate().clauses().get(clauseIndex(atom));
    Map<Var, Term> values = Matcher.forced(inputs(clause.head()), inputs(atom));
    for (Atom part : clause.body()) {
      values.put((Var) number(part), evaluate(part.substitute(values)));
    }
    return Objects.requireNonNull(Evaluator.evaluate(number(clause.head()), values));
  }
}
