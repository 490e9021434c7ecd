package org.inkhorn.syntax.clausal;

import java.util.Collection;
import java.util.List;
import java.util.Set;

/** The names of the claims into which one statement falls, such as {@code t.backward.left}. */
public final class ClaimParts {
  static final String LEFT = "left";
  static final String RIGHT = "right";
  static final String FORWARD = "forward";
  static final String BACKWARD = "backward";
  static final String BOTH = "both";
  static final String NEITHER = "neither";
  private static final Set<String> LABELS = Set.of(LEFT, RIGHT, FORWARD, BACKWARD, BOTH, NEITHER);

  private ClaimParts() {}

  /** The name of the statement that a part comes from. Any other name is its own. */
  public static String whole(String part) {
    int dot = part.lastIndexOf('.');
    return dot > 0 && LABELS.contains(part.substring(dot + 1))
        ? whole(part.substring(0, dot))
        : part;
  }

  /** Those of the names that are parts of this statement, or of this half of one, in order. */
  public static List<String> of(String name, Collection<String> names) {
    String start = name + ".";
    return names.stream()
        .filter(part -> part.startsWith(start) && whole(part).length() <= name.length())
        .toList();
  }
}
