package org.inkhorn.tactic;

import java.util.Collections;
import java.util.List;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.collections.Chunked;

/** The names that {@code have} gave to formulas. To the kernel these are just parts of φ. */
public final class FormulaNames {
  static final FormulaNames NONE = new FormulaNames(List.of());

  /** It holds in the case with this path, and in those beneath it. */
  private record Given(List<String> path, String name) {}

  private final List<Given> given;

  private FormulaNames(List<Given> given) {
    this.given = given;
  }

  public FormulaNames naming(Judgment goal, String name) {
    return new FormulaNames(Chunked.concat(given, List.of(new Given(goal.path(), name))));
  }

  public boolean has(Judgment goal, String name) {
    return given.stream()
        .anyMatch(
            each ->
                each.name().equals(name)
                    && Collections.indexOfSubList(goal.path(), each.path()) == 0);
  }
}
