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
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Random clauses, claims and terms for a {@link FiniteWorld}. */
final class RandomClauses {
  private static final Term OPEN =
      Terms.eq(Terms.app(Op.DIV, Terms.integer(1), Terms.integer(0)), Terms.integer(0));

  /** The sort of every variable: {@code Bool}, or {@link FiniteWorld#MAYBE}. */
  final Sort sort;

  /** Few names, shared by clauses, lemmas and goals, so that any capture happens often. */
  final List<Var> names;

  final List<Predicate> predicates;
  private final Random random;

  RandomClauses(Random random, Sort sort) {
    this.random = random;
    this.sort = sort;
    names = Stream.of("x", "y", "x1").map(name -> new Var(name, sort)).toList();
    predicates = Stream.of("P", "Q").map(name -> new Predicate(name, List.of(sort, sort))).toList();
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
        atom(predicate, names),
        atoms(premises, names),
        random.nextBoolean() ? Terms.TRUE : formula(names));
  }

  Claim claim() {
    List<Var> shuffled = new ArrayList<>(names);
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
            pick(predicates).of(free.get(free.size() - 1), new Var("z", sort)));
    int count = 1 + random.nextInt(2);
    if (random.nextInt(3) == 0) {
      return new Claim("claim", atoms(count, free), formula(free), head);
    }
    List<Atom> atoms = general.subList(0, count);
    List<Var> used = List.copyOf(Terms.variables(Atom.argumentsOf(atoms)));
    return new Claim("claim", atoms, Terms.and(formula(free), truth(used)), head);
  }

  /**
   * An atom to induct on, one to induct on within that, and a rival to the first that is as high as
   * can be.
   */
  Claim withRival(FiniteWorld world) {
    List<Var> v = Stream.of("x", "y", "x1", "z").map(name -> new Var(name, sort)).toList();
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

  /** Valid alone settles the obligations of its disproof. */
  Claim withoutAtoms() {
    List<Var> free = names.subList(0, 2);
    return new Claim(
        "claim",
        List.of(),
        formula(free),
        new Head(names.subList(2, 3), List.of(), formula(names)));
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

  /** A head over the variables. Its witness may have the name of one of them. */
  Head head(List<Var> variables) {
    List<Var> witnesses =
        random.nextBoolean()
            ? List.of()
            : List.of(random.nextBoolean() ? pick(names) : new Var("w", sort));
    List<Var> all = Stream.concat(variables.stream(), witnesses.stream()).toList();
    return new Head(witnesses, atoms(random.nextInt(3), all), formula(all));
  }

  Term term(List<Var> variables) {
    if (sort.equals(Sort.BOOL)) {
      return truth(variables);
    }
    if (variables.isEmpty() || random.nextInt(3) == 0) {
      return random.nextInt(3) == 0
          ? Terms.app(FiniteWorld.NONE)
          : Terms.app(FiniteWorld.SOME, truth(random.nextBoolean() ? variables : List.of()));
    }
    return pick(variables);
  }

  private Term truth(List<Var> variables) {
    if (variables.isEmpty() || random.nextInt(5) == 0) {
      return random.nextInt(40) == 0 ? OPEN : Terms.truth(random.nextBoolean());
    }
    Term flag = sort.equals(Sort.BOOL) ? pick(variables) : inspecting(variables);
    return random.nextInt(5) == 0 ? Terms.not(flag) : flag;
  }

  /** The selector may meet the wrong constructor. */
  private Term inspecting(List<Var> variables) {
    Term value = random.nextInt(8) == 0 ? term(List.of()) : pick(variables);
    return switch (random.nextInt(4)) {
      case 0 -> Terms.app(new Symbol.Tester(FiniteWorld.NONE), value);
      case 1 -> Terms.app(new Symbol.Tester(FiniteWorld.SOME), value);
      case 2 -> Terms.app(new Symbol.Selector(FiniteWorld.SOME, 0), value);
      default -> Terms.eq(value, term(List.of()));
    };
  }

  /** It may be negative. */
  Term number(List<Var> variables) {
    return Terms.app(
        Op.ITE,
        truth(variables),
        Terms.integer(random.nextInt(-1, 2)),
        Terms.integer(FiniteWorld.LARGEST));
  }

  Term formula(List<Var> variables) {
    return switch (random.nextInt(6)) {
      case 0 -> Terms.TRUE;
      case 1 -> truth(variables);
      case 2 -> Terms.and(truth(variables), truth(variables));
      case 3 -> Terms.or(truth(variables), truth(variables));
      case 4 -> Terms.eq(term(variables), term(variables));
      default ->
          new Term.Quantified(random.nextBoolean(), List.of(pick(names)), formula(variables));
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
