package org.inkhorn.search.schedule;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * A portfolio schedule: lanes that run side by side, in each of which techniques take turns. Cheap
 * attempts come first. A turn's fraction is of the task's whole time-out, so a last turn with
 * fraction 1 gets whatever is left.
 */
public record Schedule(List<List<Turn>> lanes) {
  /**
   * For a claim that concludes an atom. {@link #disprovingFirst} adds the turns that refute one.
   */
  public static final Schedule HEADS =
      of(
          // The second turn starts from the equations that the other lane has proved by then.
          List.of(turn(Technique.CONJECTURING, 0.6), turn(Technique.CONJECTURING, 1)),
          List.of(
              turn(Technique.PAPER, 0.1),
              turn(Technique.GENERALISING, 0.2),
              turn(Technique.EXPLORING, 0.25),
              turn(Technique.INVARIANTS, 0.2),
              turn(Technique.GENERALISING, 1)));

  /** For predicates over lists, trees and other recursive data. */
  public static final Schedule DATA =
      of(
          List.of(
              turn(Technique.GENERALISING, 0.65),
              turn(Technique.PAPER, 0.05),
              turn(Technique.INVARIANTS, 0.1),
              turn(Technique.BOUNDED, 0.1),
              turn(Technique.TESTING, 1)),
          List.of(
              firstLook(Technique.TESTING, 0.04),
              firstLook(Technique.BOUNDED, 0.04),
              turn(Technique.SPACER, 0.1),
              turn(Technique.CONJECTURING_ON_RELATIONS, 0.25),
              turn(Technique.EXPLORING, 0.7),
              turn(Technique.SPACER, 1)));

  /** For predicates over numbers, and over data that is not recursive. */
  public static final Schedule NUMBERS =
      of(
          List.of(
              firstLook(Technique.DIRECT, 0.1),
              firstLook(Technique.TESTING, 0.01),
              turn(Technique.INVARIANTS, 0.45),
              turn(Technique.PAPER, 0.05),
              turn(Technique.TESTING, 0.04),
              turn(Technique.BOUNDED, 0.2),
              turn(Technique.GENERALISING, 0.1),
              turn(Technique.TESTING, 1)),
          List.of(turn(Technique.SPACER, 0.5), turn(Technique.GUIDED_SPACER, 1)));

  /** For {@code auto paper}. */
  public static final Schedule PAPER =
      of(List.of(turn(Technique.PAPER, 1)), List.of(turn(Technique.BOUNDED, 0.3)));

  /** For a search that may only find an invariant of each predicate. */
  public static final Schedule INVARIANTS =
      of(List.of(turn(Technique.INVARIANTS, 1)), List.of(turn(Technique.SPACER, 1)));

  /** For a search that may only run the clauses. */
  public static final Schedule TESTS = new Schedule(List.of(List.of(turn(Technique.TESTING, 1))));

  private static final double USUAL_MILLIS = 10_000;

  /** How much larger a first look's fraction may grow when the time-out is short. */
  private static final double MOST_STRETCH = 1.5;

  /**
   * A technique's place in a lane. A first look does not grow with the time-out: it takes as long
   * as it would with the usual one.
   */
  public record Turn(Technique technique, double fraction, boolean isFirstLook) {
    public Duration time(Duration timeout) {
      long millis = timeout.toMillis();
      double stretch = isFirstLook ? Math.min(MOST_STRETCH, USUAL_MILLIS / Math.max(1, millis)) : 1;
      return Duration.ofMillis((long) (millis * (fraction * stretch)));
    }
  }

  /** With one more turn, which comes right after the first looks of that lane. */
  public Schedule withEarly(int lane, Technique technique, double fraction) {
    return with(lane, 0, turn(technique, fraction));
  }

  /** With one more turn, which lets the first full turn of that lane go before it. */
  public Schedule withSecond(int lane, Technique technique, double fraction) {
    return with(lane, 1, turn(technique, fraction));
  }

  private Schedule with(int lane, int fullTurnsBefore, Turn added) {
    List<Turn> turns = new ArrayList<>(lanes.get(lane));
    turns.add((int) turns.stream().takeWhile(Turn::isFirstLook).count() + fullTurnsBefore, added);
    List<List<Turn>> all = new ArrayList<>(lanes);
    all.set(lane, turns);
    return new Schedule(all);
  }

  /** With a first look for values at which the conclusion fails, and a longer one later. */
  public Schedule disprovingFirst() {
    return lookingFirst(Technique.DISPROVING, 0.1).disprovingLate();
  }

  /** With a first look that opens the second lane. */
  public Schedule lookingFirst(Technique technique, double fraction) {
    List<Turn> second = new ArrayList<>(lanes.get(1));
    second.add(0, firstLook(technique, fraction));
    return of(lanes.get(0), second);
  }

  /** With a look for a refutation by theorems before the last turn of the first lane. */
  public Schedule disprovingLate() {
    List<Turn> first = new ArrayList<>(lanes.get(0));
    first.add(first.size() - 1, turn(Technique.DISPROVING_AT_LENGTH, 0.07));
    return of(first, lanes.get(1));
  }

  public Schedule without(Technique technique) {
    return new Schedule(
        lanes.stream()
            .map(lane -> lane.stream().filter(turn -> turn.technique() != technique).toList())
            .toList());
  }

  private static Schedule of(List<Turn> first, List<Turn> second) {
    return new Schedule(List.of(first, second));
  }

  private static Turn turn(Technique technique, double fraction) {
    return new Turn(technique, fraction, false);
  }

  private static Turn firstLook(Technique technique, double fraction) {
    return new Turn(technique, fraction, true);
  }
}
