package org.inkhorn.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Random clauses, claims and terms for a {@link FiniteWorld}. */
final class RandomClauses {
  /** Few names, shared by clauses, lemmas and goals, so that any capture happens often. */
  static final List<Var> VARIABLES =
      Stream.of("x", "y", "x1").map(name -> new Var(name, Sort.BOOL)).toList();

  private static final Var FOURTH = new Var("z", Sort.BOOL);
  private static final Term OPEN =
      Terms.eq(Terms.app(Op.DIV, Terms.integer(1), Terms.integer(0)), Terms.integer(0));

  final List<Predicate> predicates =
      Stream.of("P", "Q").map(name -> new Predicate(name, List.of(Sort.BOOL, Sort.BOOL))).toList();
  private final Random random;

  RandomClauses(Random random) {
    this.random = random;
    for (Predicate p : predicates) {
      // One fact and generous rules make for derivations of several heights.
      p.define(
          List.of(
              new Clause("fact", atom(p, List.of()), List.of(), Terms.TRUE),
              rule("one", p, 1),
              rule("other", p, 1),
              rule("two", p, 2)));
    }
  }

  private Clause rule(String label, Predicate predicate, int premises) {
    return new Clause(
        label,
        atom(predicate, VARIABLES),
        atoms(premises, VARIABLES),
        random.nextBoolean() ? Terms.TRUE : formula(VARIABLES));
  }

  Claim claim() {
    List<Var> shuffled = new ArrayList<>(VARIABLES);
    Collections.shuffle(shuffled, random);
    List<Var> free = shuffled.subList(0, 2 + random.nextInt(2));
    Head head =
        random.nextBoolean()
            ? Head.BOTTOM
            : new Head(
                shuffled.subList(free.size(), 3),
                atoms(random.nextInt(3), shuffled),
                formula(shuffled));
    // A hypothesis about distinct variables fits any atom that has the right annotations.
    List<Atom> general =
        List.of(
            pick(predicates).of(free.get(0), free.get(1)),
            pick(predicates).of(free.get(free.size() - 1), FOURTH));
    int count = 1 + random.nextInt(2);
    if (random.nextInt(3) == 0) {
      return new Claim("claim", atoms(count, free), formula(free), head);
    }
    List<Atom> atoms = general.subList(0, count);
    List<Var> used = List.copyOf(Terms.variables(Atom.argumentsOf(atoms)));
    return new Claim("claim", atoms, Terms.and(formula(free), term(used)), head);
  }

  /**
   * An atom to induct on, one to induct on within that, and a rival to the first that is as high as
   * can be.
   */
  Claim withRival(FiniteWorld world) {
    List<Var> v = Stream.of("x", "y", "x1", "z").map(name -> new Var(name, Sort.BOOL)).toList();
    Predicate outer = pick(predicates);
    Term linked =
        Terms.and(
            Terms.eq(v.get(random.nextInt(2)), term(v.subList(2, 4))), formula(v.subList(0, 4)));
    return new Claim(
        "claim",
        List.of(
            outer.of(v.get(0), v.get(1)),
            pick(predicates).of(v.get(2), v.get(3)),
            world.highest(outer)),
        linked,
        Head.BOTTOM);
  }

  Clause clause() {
    return pick(pick(predicates).clauses());
  }

  private List<Atom> atoms(int count, List<Var> variables) {
    return Stream.generate(() -> atom(pick(predicates), variables)).limit(count).toList();
  }

  private Atom atom(Predicate predicate, List<Var> variables) {
    return predicate.of(term(variables), term(variables));
  }

  Term term(List<Var> variables) {
    if (variables.isEmpty() || random.nextInt(5) == 0) {
      return random.nextInt(40) == 0 ? OPEN : Terms.truth(random.nextBoolean());
    }
    return random.nextInt(5) == 0 ? Terms.not(pick(variables)) : pick(variables);
  }

  /** It may be negative. */
  Term number(List<Var> variables) {
    return Terms.app(
        Op.ITE,
        term(variables),
        Terms.integer(random.nextInt(-1, 2)),
        Terms.integer(FiniteWorld.LARGEST));
  }

  Term formula(List<Var> variables) {
    return switch (random.nextInt(6)) {
      case 0 -> Terms.TRUE;
      case 1 -> term(variables);
      case 2 -> Terms.and(term(variables), term(variables));
      case 3 -> Terms.or(term(variables), term(variables));
      case 4 -> Terms.eq(term(variables), term(variables));
      default ->
          new Term.Quantified(random.nextBoolean(), List.of(pick(VARIABLES)), formula(variables));
    };
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Override
  public String toString() {
    return predicates.stream().map(Predicate::clauses).toList().toString();
  }
}
