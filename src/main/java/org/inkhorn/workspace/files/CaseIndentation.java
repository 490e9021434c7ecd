package org.inkhorn.workspace.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.syntax.print.ScriptWriter;
import org.jspecify.annotations.Nullable;

/**
 * Indents typed lines by the cases that they work in. A step stands one level deeper for each split
 * above its goal, a {@code case} line one level less than its steps, and a lemma inside a proof at
 * the level of the goal that it interrupts. Lines that came from a file stay as they are.
 */
final class CaseIndentation {
  /** The level of a goal's steps, and whether that leaves room for a {@code case} line. */
  private record Level(int depth, boolean inCase) {}

  /** The level of a statement, and those of its goals by their paths. */
  private record Layout(int depth, Map<List<String>, Level> goals) {
    Level of(List<String> path) {
      return goals.getOrDefault(path, new Level(depth + 1, false));
    }
  }

  private final Map<String, Layout> layouts = new HashMap<>();
  private final Set<String> ended = new HashSet<>();

  private CaseIndentation() {}

  static List<TypedLine> of(List<TypedLine> lines) {
    CaseIndentation indentation = new CaseIndentation();
    for (TypedLine line : lines) {
      if (line.endsProof() && line.subject() != null) {
        indentation.ended.add(line.subject());
      }
    }
    List<TypedLine> indented = new ArrayList<>();
    int comments = 0;
    for (TypedLine line : lines) {
      Integer depth = indentation.depth(line);
      indented.add(line);
      if (!line.fromFile() && !line.isCommand()) {
        comments++;
        continue;
      }
      // A comment goes with the command after it.
      for (int i = indented.size() - 1 - comments; i < indented.size(); i++) {
        if (depth != null && !line.fromFile()) {
          indented.set(i, indented.get(i).indented(ScriptWriter.indentation(depth)));
        }
      }
      comments = 0;
    }
    return indented;
  }

  /** Null for a line that is no part of a proof. */
  private @Nullable Integer depth(TypedLine line) {
    Layout layout = line.subject() == null ? null : layouts.get(line.subject());
    if (layout == null) {
      layout = new Layout(0, new HashMap<>());
      if (line.subject() != null) {
        layouts.put(line.subject(), layout);
      }
    }
    CaseMove move = line.move();
    Level level = layout.of(move.path());
    String stated = line.stated();
    if (stated != null) {
      boolean nested =
          line.subject() != null
              && !line.fromFile()
              && line.startsWith("lemma")
              && ended.contains(stated);
      int depth = nested ? level.depth() : 0;
      layouts.put(stated, new Layout(depth, new HashMap<>()));
      return depth;
    }
    if (line.subject() == null) {
      return null;
    }
    if (line.endsProof() || line.startsWith("goal")) {
      return layout.depth();
    }
    if (line.startsWith("case")) {
      Level inside = level.inCase() ? level : new Level(level.depth() + 1, true);
      layout.goals().put(move.path(), inside);
      return inside.depth() - 1;
    }
    for (List<String> path : move.left()) {
      boolean deeper = move.left().size() > 1 && !move.goesOnIn(path);
      if (!path.equals(move.path())) {
        layout.goals().put(path, new Level(level.depth() + (deeper ? 1 : 0), deeper));
      }
    }
    return level.depth();
  }
}
