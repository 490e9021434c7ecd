package org.inkhorn.workspace.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Moves the steps that were typed after {@code goal} reopened a proof to where its {@code sorry}
 * stood. This is only a proposal: {@link ProofPlacement} takes it if it replays to the same state.
 */
final class SorryFilling {
  private SorryFilling() {}

  static List<TypedLine> of(List<TypedLine> typed) {
    List<TypedLine> lines = typed;
    List<String> names =
        typed.stream()
            .filter(line -> line.startsWith("sorry"))
            .map(TypedLine::subject)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    for (String name : names) {
      List<TypedLine> before;
      do {
        before = lines;
        lines = fill(before, name);
      } while (!lines.equals(before));
    }
    return lines;
  }

  /** Joins the first two proofs of the statement, if the second was typed and is finished. */
  private static List<TypedLine> fill(List<TypedLine> lines, String name) {
    int first = end(lines, name, 0);
    int second = first < 0 ? -1 : end(lines, name, first + 1);
    if (second < 0 || !lines.get(second).startsWith("qed") || lines.get(second).fromFile()) {
      return lines;
    }
    List<TypedLine> filled = new ArrayList<>(lines.subList(0, first + 1));
    List<TypedLine> passed = new ArrayList<>();
    List<TypedLine> waiting = new ArrayList<>();
    boolean inProof = false;
    List<TypedLine> sorries = new ArrayList<>();
    for (TypedLine line : lines.subList(first + 1, second)) {
      boolean own = name.equals(line.subject());
      inProof = line.startsWith("goal") ? own : inProof;
      if (!inProof) {
        passed.add(line);
      } else if (!own
          || line.stated() != null
          || line.startsWith("goal")
          || line.startsWith("case")) {
        // Lemmas and comments go with the next step. The old proof has its own turns to cases.
        boolean needed = !own || line.stated() != null || isInner(line, filled, name);
        waiting.add(needed ? line : line.commentAlone());
      } else {
        int sorry = sorryAbove(line, filled, name);
        // The lines of a loaded script keep their order.
        if (sorry < 0 || line.fromFile()) {
          return lines;
        }
        sorries.add(filled.get(sorry));
        waiting.add(line);
        filled.addAll(sorry, waiting);
        waiting.clear();
      }
    }
    waiting.add(lines.get(second).commentAlone());
    filled.addAll(filled.size() - 1, waiting);
    for (TypedLine gone : sorries) {
      filled.replaceAll(line -> isSame(line, gone) ? line.commentAlone() : line);
    }
    filled.removeIf(line -> line.text().isBlank());
    filled.addAll(passed);
    filled.addAll(lines.subList(second + 1, lines.size()));
    return filled;
  }

  /** Whether a {@code case} line turns to a case that the new steps have made. */
  private static boolean isInner(TypedLine line, List<TypedLine> lines, String name) {
    int sorry = sorryAbove(line, lines, name);
    return line.startsWith("case")
        && sorry >= 0
        && !lines.get(sorry).move().path().equals(line.move().path());
  }

  /** The {@code sorry} of the old proof in whose case the line works. */
  private static int sorryAbove(TypedLine step, List<TypedLine> lines, String name) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      TypedLine line = lines.get(i);
      if (name.equals(line.subject())
          && line.startsWith("sorry")
          && step.move().isWithin(line.move())) {
        return i;
      }
    }
    return -1;
  }

  private static int end(List<TypedLine> lines, String name, int from) {
    for (int i = from; i < lines.size(); i++) {
      if (name.equals(lines.get(i).subject()) && lines.get(i).endsProof()) {
        return i;
      }
    }
    return -1;
  }

  @SuppressWarnings("ReferenceEquality") // Two lines may say the same.
  private static boolean isSame(TypedLine one, TypedLine other) {
    return one == other;
  }
}
