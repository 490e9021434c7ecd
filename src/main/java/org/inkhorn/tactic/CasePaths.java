package org.inkhorn.tactic;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.jspecify.annotations.Nullable;

/**
 * The paths of cases as people read and write them. Every backward step is a Cut, so the labels of
 * Cut are left out: both of its goals keep the name of the case that they came from.
 */
public final class CasePaths {
  private static final Set<String> CUT_LABELS = Set.of("prove", "use");

  private final Proof proof;

  /** The paths at which a Cut was taken. A clause may have one of Cut's labels too. */
  private @Nullable Set<List<String>> cuts;

  public CasePaths(Proof proof) {
    this.proof = proof;
  }

  /** Whether this dotted name may spell out a case of a Cut, as an export does. */
  public static boolean mayNameCut(String name) {
    return Stream.of(name.split("\\.")).anyMatch(CUT_LABELS::contains);
  }

  /** The labels with dots between them; empty before the first split. */
  public String of(Judgment goal) {
    List<String> path = goal.path();
    return IntStream.range(0, path.size())
        .filter(i -> !CUT_LABELS.contains(path.get(i)) || !cuts().contains(path.subList(0, i)))
        .mapToObj(path::get)
        .collect(Collectors.joining("."));
  }

  /** The outermost cases that the last steps of the proof, so many, both opened and closed. */
  public List<String> closedByLast(int steps) {
    List<Proof.Inference> all = proof.inferences();
    List<String> visited =
        all.subList(all.size() - steps, all.size()).stream()
            .map(inference -> of(inference.goal().judgment()))
            .distinct()
            .toList();
    List<String> open = proof.open().stream().map(goal -> of(goal.judgment())).toList();
    List<String> closed = new ArrayList<>();
    // The first is the case in which the steps began, and a case comes before those within it.
    for (String path : visited.stream().skip(1).toList()) {
      if (closed.stream().noneMatch(outer -> isWithin(path, outer))
          && open.stream().noneMatch(inner -> isWithin(inner, path))) {
        closed.add(path);
      }
    }
    return closed;
  }

  private static boolean isWithin(String inner, String outer) {
    return inner.equals(outer) || inner.startsWith(outer + ".");
  }

  private Set<List<String>> cuts() {
    if (cuts == null) {
      cuts =
          proof.inferences().stream()
              .filter(inference -> inference.step() instanceof Step.Cut)
              .map(inference -> inference.goal().judgment().path())
              .collect(Collectors.toSet());
    }
    return cuts;
  }
}
