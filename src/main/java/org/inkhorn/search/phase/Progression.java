package org.inkhorn.search.phase;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** Continues two rounds of a run as an arithmetic progression, which is only a guess. */
final class Progression {
  private final Var counter;
  private boolean fits = true;

  private Progression(Var counter) {
    this.counter = counter;
  }

  /**
   * The endless repetition whose first two rounds these are, from that atom. Null unless they use
   * the same clauses, and differ only by constant amounts.
   */
  static Move.@Nullable Repeat through(Atom start, List<Move> first, List<Move> second) {
    if (!haveOneShape(first, second)) {
      return null;
    }
    int height = first.stream().mapToInt(Move::height).max().orElse(0);
    Progression line = new Progression(new Var(height == 0 ? "n" : "n" + height, Sort.INT));
    Atom state = line.atom(start, first.get(first.size() - 1).end());
    Atom third = Simplifier.simplify(state.substitute(Map.of(line.counter, Terms.integer(2))));
    if (!third.equals(second.get(second.size() - 1).end())) {
      return null;
    }
    List<Move> body = line.moves(first, second);
    return line.fits ? new Move.Repeat(line.counter, null, state, body) : null;
  }

  private static boolean haveOneShape(List<Move> first, List<Move> second) {
    return first.size() == second.size()
        && IntStream.range(0, first.size()).allMatch(i -> isAlike(first.get(i), second.get(i)));
  }

  private static boolean isAlike(Move first, Move second) {
    if (first instanceof Move.Single a && second instanceof Move.Single b) {
      return a.clause().equals(b.clause());
    }
    return first instanceof Move.Repeat a
        && second instanceof Move.Repeat b
        && haveOneShape(a.body(), b.body());
  }

  private List<Move> moves(List<Move> first, List<Move> second) {
    return IntStream.range(0, first.size())
        .mapToObj(i -> move(first.get(i), second.get(i)))
        .toList();
  }

  private Move move(Move first, Move second) {
    if (first instanceof Move.Single a) {
      Move.Single b = (Move.Single) second;
      Map<Var, Term> values = new LinkedHashMap<>(a.values());
      values.replaceAll((v, value) -> term(value, Objects.requireNonNull(b.values().get(v))));
      return new Move.Single(a.clause(), values, atom(a.end(), b.end()));
    }
    Move.Repeat a = (Move.Repeat) first;
    Move.Repeat b = (Move.Repeat) second;
    return new Move.Repeat(
        a.counter(),
        term(Objects.requireNonNull(a.count()), Objects.requireNonNull(b.count())),
        atom(a.state(), b.state()),
        moves(a.body(), b.body()));
  }

  private Atom atom(Atom first, Atom second) {
    fits &= first.predicate().equals(second.predicate());
    return !fits
        ? first
        : new Atom(
            first.predicate(),
            IntStream.range(0, first.arguments().size())
                .mapToObj(i -> term(first.argument(i), second.argument(i)))
                .toList());
  }

  private Term term(Term first, Term second) {
    if (!fits || first.equals(second)) {
      return first;
    }
    Linear stride = first.sort().equals(Sort.INT) ? Linear.difference(second, first) : null;
    if (stride == null || !stride.isConstant()) {
      fits = false;
      return first;
    }
    return Linear.of(Terms.app(Op.ADD, first, Terms.app(Op.MUL, stride.toTerm(), counter)))
        .toTerm();
  }
}
