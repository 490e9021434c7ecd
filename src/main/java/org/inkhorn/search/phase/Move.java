package org.inkhorn.search.phase;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a run: one use of a clause, or a repetition of moves. Its integers are linear in the
 * counters of the repetitions around it, and its other values are constant.
 */
sealed interface Move {
  /** The atom that it derives last. */
  Atom end();

  /** That it can be made from that atom. The counters within it are read as universal. */
  Term isPossibleFrom(Atom start);

  Move substitute(Map<Var, Term> counters);

  /** How deep repetitions are nested in it. */
  int height();

  /** One use of a clause. */
  record Single(Clause clause, Map<Var, Term> values, Atom end) implements Move {
    @Override
    public Term isPossibleFrom(Atom start) {
      return Terms.and(
          same(Premises.proper(clause).get(0).substitute(values), start),
          Terms.substitute(clause.constraint(), values),
          same(clause.head().substitute(values), end));
    }

    @Override
    public Single substitute(Map<Var, Term> counters) {
      Map<Var, Term> changed = new LinkedHashMap<>(values);
      changed.replaceAll((variable, value) -> at(value, counters));
      return new Single(clause, changed, end.map(term -> at(term, counters)));
    }

    @Override
    public int height() {
      return 0;
    }

    /** The uses that derive its trivial premises, in order. */
    List<Single> trivialPremises() {
      List<Single> uses = new ArrayList<>();
      for (Atom premise : clause.body()) {
        if (Premises.isTrivial(premise.predicate())) {
          Clause fact = premise.predicate().clauses().get(0);
          Atom atom = premise.substitute(values);
          uses.add(
              new Single(fact, Matcher.forced(fact.head().arguments(), atom.arguments()), atom));
        }
      }
      return uses;
    }

    Map<String, Term> valuesByName() {
      Map<String, Term> named = new LinkedHashMap<>();
      values.forEach((variable, value) -> named.put(variable.name(), value));
      return named;
    }
  }

  /**
   * A phase: the body, over and over.
   *
   * @param count how often; null for ever
   * @param state the atom after {@code counter} rounds, from which the body makes the next round
   */
  record Repeat(Var counter, @Nullable Term count, Atom state, List<Move> body) implements Move {
    @Override
    public Atom end() {
      return after(Objects.requireNonNull(count));
    }

    Atom after(Term rounds) {
      return state.map(term -> at(term, Map.of(counter, rounds)));
    }

    /** That the counter names one of the rounds. */
    Term inRange() {
      return Terms.and(
          Terms.app(Op.GE, counter, Terms.integer(0)),
          count == null ? Terms.TRUE : Terms.app(Op.LT, counter, count));
    }

    /** That the round which the counter names leads to the next. */
    Term isRoundPossible() {
      List<Term> conditions = new ArrayList<>();
      Atom current = state;
      for (Move move : body) {
        conditions.add(move.isPossibleFrom(current));
        current = move.end();
      }
      conditions.add(same(current, after(Terms.app(Op.ADD, counter, Terms.integer(1)))));
      return Terms.and(conditions);
    }

    @Override
    public Term isPossibleFrom(Atom start) {
      return Terms.and(
          same(after(Terms.integer(0)), start),
          Terms.app(Op.GE, Objects.requireNonNull(count), Terms.integer(0)),
          Terms.app(Op.IMPLIES, inRange(), isRoundPossible()));
    }

    @Override
    public Repeat substitute(Map<Var, Term> counters) {
      return new Repeat(
          counter,
          count == null ? null : at(count, counters),
          state.map(term -> at(term, counters)),
          body.stream().map(move -> move.substitute(counters)).toList());
    }

    @Override
    public int height() {
      return 1 + body.stream().mapToInt(Move::height).max().orElse(0);
    }
  }

  private static Term at(Term term, Map<Var, Term> counters) {
    return Simplifier.simplify(Terms.substitute(term, counters));
  }

  private static Term same(Atom left, Atom right) {
    return left.predicate().equals(right.predicate())
        ? Terms.allEqual(left.arguments(), right.arguments())
        : Terms.FALSE;
  }
}
