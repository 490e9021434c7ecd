package org.inkhorn.search.phase;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** The atoms that a run derives at one place in it: one for each value of the counters in range. */
record Visit(Atom atom, List<Move.Repeat> within) {
  static List<Visit> of(List<Move> moves) {
    List<Visit> visits = new ArrayList<>();
    collect(moves, List.of(), visits);
    return visits;
  }

  private static void collect(List<Move> moves, List<Move.Repeat> within, List<Visit> visits) {
    for (Move move : moves) {
      if (move instanceof Move.Repeat repeat) {
        collect(repeat.body(), Stream.concat(Stream.of(repeat), within.stream()).toList(), visits);
      } else {
        visits.add(new Visit(move.end(), within));
      }
    }
  }

  Term range() {
    return Terms.and(within.stream().map(Move.Repeat::inRange).toList());
  }

  /** The atom in the first round, in the second, and in the last. */
  List<Atom> samples() {
    List<Atom> samples = List.of(atom);
    for (Move.Repeat repeat : within) {
      Term count = repeat.count();
      Term last =
          count == null ? Terms.integer(1 << 30) : Terms.app(Op.SUB, count, Terms.integer(1));
      List<Atom> general = samples;
      samples =
          Stream.of(Terms.integer(0), Terms.integer(1), last)
              .flatMap(n -> general.stream().map(a -> a.substitute(Map.of(repeat.counter(), n))))
              .map(Simplifier::simplify)
              .distinct()
              .toList();
    }
    return samples;
  }

  /**
   * A formula that holds of these atoms' arguments, by Gaussian elimination of the counters. It
   * holds of no others if the arguments determine the counters.
   */
  Term formula(List<Var> parameters) {
    // The parameters may have the counters' names.
    Map<Var, Term> apart = new HashMap<>();
    within.forEach(r -> apart.put(r.counter(), new Var("|" + r.counter().name(), Sort.INT)));
    List<Term> facts = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      facts.add(Terms.eq(parameters.get(i), Terms.substitute(atom.argument(i), apart)));
    }
    facts.addAll(Terms.conjuncts(Terms.substitute(range(), apart)));
    within.forEach(repeat -> eliminate((Var) Terms.substitute(repeat.counter(), apart), facts));
    return Simplifier.simplify(Terms.and(facts.stream().map(Visit::solved).toList()));
  }

  private static void eliminate(Var counter, List<Term> facts) {
    Term pivot =
        facts.stream()
            .filter(fact -> Terms.is(fact, Op.EQ) && factor(counter, fact).signum() != 0)
            .min(Comparator.comparing(fact -> factor(counter, fact).abs()))
            .orElse(null);
    if (pivot == null) {
      facts.removeIf(fact -> Terms.variables(fact).contains(counter));
      return;
    }
    // The pivot says that scale * counter = multiple.
    Rational factor = factor(counter, pivot);
    Term scale = new Term.Num(factor.abs(), Sort.INT);
    Term multiple = times(Terms.integer(-factor.signum()), without(counter, pivot));
    Term quotient =
        factor.abs().equals(Rational.ONE) ? multiple : Terms.app(Op.DIV, multiple, scale);
    facts.remove(pivot);
    facts.replaceAll(
        fact -> {
          Rational own = factor(counter, fact);
          if (own.signum() == 0) {
            return Terms.substitute(fact, Map.of(counter, quotient));
          }
          Term sum =
              Terms.app(
                  Op.ADD,
                  times(scale, without(counter, fact)),
                  times(new Term.Num(own, Sort.INT), multiple));
          return Terms.app(((App) fact).symbol(), Linear.of(sum).toTerm(), Terms.integer(0));
        });
    if (!quotient.equals(multiple)) {
      facts.add(Terms.eq(Terms.app(Op.MOD, multiple, scale), Terms.integer(0)));
    }
  }

  /** The comparison with its positive parts on the left, and the rest on the right. */
  private static Term solved(Term fact) {
    List<Term> sides = Terms.arguments(fact);
    if (!sides.get(0).sort().equals(Sort.INT)) {
      return fact;
    }
    Term left = Terms.integer(0);
    Linear difference = Linear.difference(sides.get(0), sides.get(1));
    for (Map.Entry<Term, Rational> part : difference.coefficients().entrySet()) {
      if (part.getValue().signum() > 0) {
        left =
            Terms.app(Op.ADD, left, times(new Term.Num(part.getValue(), Sort.INT), part.getKey()));
      }
    }
    return Terms.app(((App) fact).symbol(), left, Terms.app(Op.SUB, left, difference.toTerm()));
  }

  private static Rational factor(Var counter, Term fact) {
    List<Term> sides = Terms.arguments(fact);
    return sides.get(0).sort().equals(Sort.INT)
        ? Linear.difference(sides.get(0), sides.get(1))
            .coefficients()
            .getOrDefault(counter, Rational.ZERO)
        : Rational.ZERO;
  }

  /** The difference of the sides, where the counter is 0. */
  private static Term without(Var counter, Term fact) {
    return Terms.substitute(
        new App(Op.SUB, Terms.arguments(fact)), Map.of(counter, Terms.integer(0)));
  }

  private static Term times(Term number, Term term) {
    return Simplifier.simplify(Terms.app(Op.MUL, number, term));
  }
}
