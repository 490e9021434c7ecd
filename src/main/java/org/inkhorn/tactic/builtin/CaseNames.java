package org.inkhorn.tactic.builtin;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.CasePaths;

/** Finds the open goal that a number or a path of labels names. */
final class CaseNames {
  private CaseNames() {}

  /**
   * A dotted name is first taken as a whole path. Then comes a path that ends with the name, and
   * last one that goes through it. Among equals, the one nearest to the first goal wins.
   */
  static int read(CommandReader arguments, Proof proof) {
    List<Proof.Goal> open = proof.open();
    Place place = arguments.place();
    if (arguments.atNumber()) {
      int number = arguments.number("a number");
      arguments.end();
      if (number < 1 || number > open.size()) {
        throw new InputError(place, "the open cases are numbered from 1 to " + open.size());
      }
      return number - 1;
    }
    String name = arguments.name("the name of a case");
    arguments.end();
    if (!name.contains(".")) {
      // An export has a line like this for every case, so it must not cost a look at every path.
      for (int i = 0; i < open.size(); i++) {
        if (isSiblingCalled(name, open.get(i), open.get(0))) {
          return i;
        }
      }
    }
    CasePaths plain = new CasePaths(proof);
    List<String> paths =
        open.stream()
            .map(Proof.Goal::judgment)
            .map(
                goal -> CasePaths.mayNameCut(name) ? String.join(".", goal.path()) : plain.of(goal))
            .toList();
    List<Predicate<String>> readings =
        List.of(
            path -> name.contains(".") && path.equals(name),
            path -> ("." + path).endsWith("." + name),
            path -> ("." + path).contains("." + name + "."));
    Comparator<Integer> nearest = Comparator.comparing(i -> -shared(open.get(0), open.get(i)));
    return readings.stream()
        .flatMap(
            fits ->
                IntStream.range(0, open.size())
                    .boxed()
                    .filter(i -> fits.test(paths.get(i)))
                    .sorted(nearest))
        .findFirst()
        .orElseThrow(
            () ->
                new InputError(
                    place, "no open case is called " + Spelling.name(name) + choices(paths)));
  }

  private static String choices(List<String> paths) {
    List<String> named = paths.stream().filter(path -> !path.isEmpty()).distinct().toList();
    if (!named.isEmpty()) {
      return "; open: " + String.join(", ", named);
    }
    return paths.size() == 1
        ? "; this goal has not been split"
        : "; the open ones go by their numbers, from 1 to " + paths.size();
  }

  /** Whether the goal has this last label, and is the first goal or a case of the same split. */
  private static boolean isSiblingCalled(String name, Proof.Goal goal, Proof.Goal first) {
    List<String> path = goal.judgment().path();
    int last = path.size() - 1;
    return last >= 0
        && path.size() == first.judgment().path().size()
        && path.get(last).equals(name)
        && (goal.equals(first) || shared(goal, first) == last);
  }

  private static int shared(Proof.Goal one, Proof.Goal other) {
    List<String> left = one.judgment().path();
    List<String> right = other.judgment().path();
    int length = 0;
    while (length < left.size()
        && length < right.size()
        && left.get(length).equals(right.get(length))) {
      length++;
    }
    return length;
  }
}
