package org.inkhorn.server.assist.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.CasePaths;

/** The {@code case} lines for goals that were made together. */
public final class CaseLines {
  private CaseLines() {}

  /**
   * One for each goal, or none where the goals have no names to tell them apart. Each picks its own
   * goal when that is the first: a single label is looked for there first, and anything longer is
   * written as the whole path.
   */
  public static List<String> of(List<Proof.Goal> goals, Proof proof) {
    CasePaths cases = new CasePaths(proof);
    List<String> paths = goals.stream().map(goal -> cases.of(goal.judgment())).toList();
    if (paths.size() < 2 || paths.contains("") || Set.copyOf(paths).size() < paths.size()) {
      return List.of();
    }
    boolean areSiblings =
        paths.stream().map(path -> path.substring(0, path.lastIndexOf('.') + 1)).distinct().count()
            == 1;
    List<String> lines = new ArrayList<>();
    for (Proof.Goal goal : goals) {
      String path = paths.get(lines.size());
      String name =
          areSiblings || !path.contains(".") ? path.substring(path.lastIndexOf('.') + 1) : path;
      lines.add(
          "case "
              + Spelling.name(
                  CasePaths.mayNameCut(name) && name.contains(".")
                      ? String.join(".", goal.judgment().path())
                      : name));
    }
    return lines;
  }

  /**
   * Each goal under its {@code case} line, with a {@code sorry} to hold its place. Without that, a
   * later {@code case} line could pick an unfinished inner case of the same name.
   */
  public static List<String> postponing(List<String> caseLines, String indentation, String unit) {
    return caseLines.stream()
        .flatMap(line -> Stream.of(indentation + line, indentation + unit + "sorry"))
        .toList();
  }
}
