package org.inkhorn.search.relevance;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/** What some claims speak of. */
final class Footprint {
  private static final Rational LARGEST_COMMON_NUMBER = Rational.of(2);

  /** Predicates and uninterpreted functions. */
  private final Set<Object> subjects = new HashSet<>();

  /** What the solver does not know all about: open values, opaque sorts, non-linear arithmetic. */
  private final Set<Object> undecided = new HashSet<>();

  private final Set<Term> numerals = new HashSet<>();
  private final Set<Predicate> opened = new HashSet<>();

  static Footprint of(Claim claim) {
    Footprint footprint = new Footprint();
    footprint.add(claim.atoms(), claim.constraint());
    footprint.add(claim.head().atoms(), claim.head().constraint());
    return footprint;
  }

  /** Adds all that the other has, and all that the clauses beneath its predicates speak of. */
  void absorb(Footprint other) {
    subjects.addAll(other.subjects);
    undecided.addAll(other.undecided);
    numerals.addAll(other.numerals);
    for (List<Predicate> next = unopened(); !next.isEmpty(); next = unopened()) {
      next.forEach(this::open);
    }
  }

  /** A lemma without a subject can help only with what the solver cannot settle alone. */
  boolean touches(Footprint known) {
    return subjects.isEmpty()
        ? !Collections.disjoint(undecided, known.undecided)
        : !Collections.disjoint(known.subjects, subjects);
  }

  long subjectsOutside(Footprint known) {
    return outside(subjects, known.subjects);
  }

  long numeralsOutside(Footprint known) {
    return outside(numerals, known.numerals);
  }

  private static <T> long outside(Set<T> some, Set<T> known) {
    return some.stream().filter(each -> !known.contains(each)).count();
  }

  private List<Predicate> unopened() {
    return subjects.stream()
        .filter(subject -> subject instanceof Predicate && !opened.contains(subject))
        .map(Predicate.class::cast)
        .toList();
  }

  private void open(Predicate predicate) {
    if (opened.add(predicate)) {
      predicate
          .clauses()
          .forEach(
              clause -> {
                add(clause.body(), clause.constraint());
                Terms.subterms(clause.head().arguments()).forEach(this::note);
              });
    }
  }

  private void add(Collection<Atom> atoms, Term formula) {
    for (Atom atom : atoms) {
      if (Disjunction.isGenerated(atom.predicate())) {
        open(atom.predicate());
      } else if (!Domain.is(atom.predicate())) {
        subjects.add(atom.predicate());
      }
      atom.arguments().forEach(argument -> Terms.visit(argument, this::note));
    }
    Terms.visit(formula, this::note);
  }

  private void note(Term term) {
    if (term.sort() instanceof Sort.Opaque) {
      undecided.add(term.sort());
    }
    if (term instanceof Term.Num number
        && number.value().abs().compareTo(LARGEST_COMMON_NUMBER) > 0) {
      numerals.add(term);
    } else if (term instanceof App app) {
      Symbol symbol = app.symbol();
      if (symbol instanceof Symbol.Uninterpreted) {
        subjects.add(symbol);
      } else if (symbol instanceof Symbol.Selector
          || List.<Symbol>of(Op.DIV, Op.MOD, Op.REAL_DIV).contains(symbol)
          || isProductOfUnknowns(term)) {
        undecided.add(symbol);
      }
    }
  }

  private static boolean isProductOfUnknowns(Term term) {
    return Terms.is(term, Op.MUL)
        && Terms.arguments(term).stream().filter(part -> !(part instanceof Term.Num)).count() > 1;
  }
}
