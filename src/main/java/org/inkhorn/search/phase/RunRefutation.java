package org.inkhorn.search.phase;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Plan;

/**
 * Refutes a claim by a run that goes wrong. A short run is written out as a ground derivation. In a
 * long one, each phase becomes a lemma that gives the atom after n rounds, proved by induction on
 * n, so the proof's size does not depend on the run's length.
 */
final class RunRefutation {
  private static final int LONGEST_WRITTEN_OUT = 2000;
  private static final String TECHNIQUE = "loop acceleration";

  private final Library library;

  private RunRefutation(Library library) {
    this.library = library;
  }

  static Finding of(AcceleratedRun run, Library library) {
    List<Move.Single> exit = run.exit();
    List<Move> moves = new ArrayList<>(run.moves());
    moves.addAll(exit.subList(0, exit.size() - 1));
    Map<String, Term> values = exit.get(exit.size() - 1).valuesByName();
    List<Finding.Use> uses = new ArrayList<>();
    if (writeOut(moves, uses)) {
      return new Finding.Refuted(uses, values, TECHNIQUE);
    }
    List<Step> steps = new RunRefutation(library).follow(moves, 0, List.of(), Map.of()).steps();
    return new Finding.Disproved(
        List.of(),
        values,
        library.neededBy(Library.applied(steps), (claim, plan) -> plan),
        steps,
        TECHNIQUE);
  }

  /** Returns whether the uses are few enough. */
  private static boolean writeOut(List<Move> moves, List<Finding.Use> uses) {
    for (Move move : moves) {
      if (move instanceof Move.Single single) {
        single.trivialPremises().forEach(fact -> uses.add(use(fact)));
        uses.add(use(single));
      } else if (move instanceof Move.Repeat repeat) {
        for (int round = 0; !Terms.integer(round).equals(repeat.count()); round++) {
          Map<Var, Term> at = Map.of(repeat.counter(), Terms.integer(round));
          if (!writeOut(repeat.body().stream().map(inner -> inner.substitute(at)).toList(), uses)) {
            return false;
          }
        }
      }
    }
    return uses.size() <= LONGEST_WRITTEN_OUT;
  }

  /**
   * Derives the end of the moves from the goal's last atom, and closes the goal with it.
   *
   * @param atoms how many atoms the goal has
   * @param within the repetitions around the moves
   * @param round the goal's term for a counter, where that is not the counter itself
   */
  private Plan follow(List<Move> moves, int atoms, List<Move.Repeat> within, Map<Var, Term> round) {
    List<Step> steps = new ArrayList<>();
    for (Move move : moves) {
      String latest = "a" + (atoms + steps.size());
      if (move instanceof Move.Single single) {
        Move.Single here = single.substitute(round);
        Iterator<Move.Single> trivial = here.trivialPremises().iterator();
        List<String> premises = new ArrayList<>();
        for (Atom atom : here.clause().body()) {
          if (Premises.isTrivial(atom.predicate())) {
            steps.add(fold(trivial.next(), List.of()));
            premises.add("a" + (atoms + steps.size()));
          } else {
            premises.add(latest);
          }
        }
        steps.add(fold(here, premises));
      } else if (move instanceof Move.Repeat repeat) {
        Map<String, Term> with = counters(within, round);
        with.put(
            repeat.counter().name(),
            Terms.substitute(Objects.requireNonNull(repeat.count()), round));
        steps.add(new Step.Apply(lemma(repeat, within), List.of(latest), with));
      }
    }
    return Plan.chain(steps, closeBy("a" + (atoms + steps.size())));
  }

  /** States and proves the closed form of the phase, and gives the lemma's name. */
  private String lemma(Move.Repeat repeat, List<Move.Repeat> within) {
    Var counter = repeat.counter();
    List<Term> range = new ArrayList<>(within.stream().map(Move.Repeat::inRange).toList());
    range.add(Terms.app(Op.GE, counter, Terms.integer(0)));
    range.add(Terms.app(Op.LE, counter, Objects.requireNonNull(repeat.count())));

    List<Move.Repeat> inside = Stream.concat(within.stream(), Stream.of(repeat)).toList();
    Map<Var, Term> before = Map.of(counter, Terms.app(Op.SUB, counter, Terms.integer(1)));
    // a1 is the start, a2 and a3 are Domain of n and of n - 1, and the hypothesis gives a4.
    Plan oneMore =
        Plan.of(
            new Step.Apply("IH1", List.of("a1", "a3"), counters(inside, before)),
            follow(repeat.body(), 4, inside, before));
    String name = library.name(List.of(repeat.state().predicate()), "phase");
    library.add(
        new Claim(
            name,
            List.of(repeat.after(Terms.integer(0))),
            Terms.and(range),
            Head.of(repeat.state())),
        Plan.chain(
            List.of(new Step.AddDomain(counter), new Step.Induct("a2")),
            new Plan(new Step.Unfold("a2"), List.of(closeBy("a1"), oneMore))));
    return name;
  }

  private static Map<String, Term> counters(List<Move.Repeat> repeats, Map<Var, Term> round) {
    Map<String, Term> with = new LinkedHashMap<>();
    repeats.forEach(r -> with.put(r.counter().name(), Terms.substitute(r.counter(), round)));
    return with;
  }

  private static Finding.Use use(Move.Single move) {
    return new Finding.Use(move.end().predicate(), move.clause().label(), move.valuesByName());
  }

  private static Step fold(Move.Single move, List<String> premises) {
    return new Step.Fold(
        move.end().predicate(), move.clause().label(), premises, move.valuesByName());
  }

  private static Plan closeBy(String atom) {
    return new Plan(new Step.Valid(List.of(atom), Map.of()), List.of());
  }
}
