package org.inkhorn.tactic.backward;

import java.util.List;
import java.util.Optional;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.tactic.FunctionFacts;

/** Takes out of a new head what the goal has already, where that rules out no proof. */
final class HeadTidier {
  private static final int MOST_MATCHES = 300;

  private int matchesLeft = MOST_MATCHES;

  private HeadTidier() {}

  static Reduction tidied(Reduction start) {
    Reduction work = withKnownCalls(start);
    List<Atom> atoms = work.open().stream().map(work::need).toList();
    Head head = new Head(work.unifier.unsolved(), atoms, Terms.and(work.unifier.conditions()));
    for (Head part : HeadParts.of(head)) {
      Reduction before = work;
      List<Integer> needs =
          work.open().stream().filter(i -> part.atoms().contains(before.need(i))).toList();
      work = new HeadTidier().discharged(work, needs, part).orElse(work);
    }
    for (Term condition : work.unifier.conditions()) {
      if (work.unifier.isFixed(condition) && work.facts.implies(condition)) {
        work.unifier.forget(condition);
      }
    }
    return work;
  }

  /** A part shares no witness with the rest, so any way to meet the whole of it will do. */
  private Optional<Reduction> discharged(Reduction work, List<Integer> needs, Head part) {
    if (needs.isEmpty()) {
      return part.witnesses().stream().allMatch(work.unifier::isFixed)
              && work.facts.implies(work.unifier.resolve(part.constraint()))
          ? Optional.of(work)
          : Optional.empty();
    }
    int need = needs.get(0);
    for (Premise atom : work.facts.about(work.need(need).predicate())) {
      if (matchesLeft-- <= 0) {
        break;
      }
      Optional<Reduction> done =
          work.meeting(need, atom)
              .filter(next -> isSame(next, need, atom))
              .flatMap(next -> discharged(next, needs.subList(1, needs.size()), part));
      if (done.isPresent()) {
        return done;
      }
    }
    return Optional.empty();
  }

  private static boolean isSame(Reduction work, int need, Premise atom) {
    return work.facts.implies(Terms.allEqual(work.need(need).arguments(), atom.atom().arguments()));
  }

  /**
   * Matches calls as the terms that they stand for, from the outside in and from the inside out.
   */
  private static Reduction withKnownCalls(Reduction work) {
    for (int need : work.open()) {
      Atom call = work.need(need);
      if (work.facts.functions.isFunction(call.predicate())) {
        for (Premise known : work.facts.about(call.predicate())) {
          Optional<Reduction> next = asKnownCall(work, need, known);
          if (next.isPresent()) {
            return withKnownCalls(next.get());
          }
        }
      }
    }
    return work;
  }

  private static Optional<Reduction> asKnownCall(Reduction work, int need, Premise known) {
    Atom call = work.need(need);
    if (awaitsResult(work, call)) {
      return work.facts.isSameCall(call, known.atom())
          ? work.meeting(need, known)
          : Optional.empty();
    }
    return need >= work.firstPremise() && work.unifier.isFixed(FunctionFacts.result(call))
        ? work.meeting(need, known).filter(next -> isSame(next, need, known))
        : Optional.empty();
  }

  /** Whether the arguments of the call are fixed, and its result is not. */
  static boolean awaitsResult(Reduction work, Atom call) {
    return FunctionFacts.inputs(call).stream().allMatch(work.unifier::isFixed)
        && !work.unifier.isFixed(FunctionFacts.result(call));
  }
}
