package org.inkhorn.kernel;

import java.util.HashSet;
import java.util.Set;
import org.inkhorn.logic.Atom;

/**
 * An atom with its annotations. An induction identifier α is a number that stands for a bound on
 * derivation height: the subscript α says that the atom has a derivation within that bound, and the
 * mark α that it has one strictly below.
 */
public record Premise(String name, Atom atom, int subscript, Set<Integer> marks) {
  /** The subscript of an atom that has none. */
  public static final int NONE = 0;

  public Premise {
    marks = Set.copyOf(marks);
  }

  public static Premise plain(String name, Atom atom) {
    return new Premise(name, atom, NONE, Set.of());
  }

  /** Whether these annotations promise all that those of a hypothesis's premise ask for. */
  public boolean meets(Premise wanted) {
    return marks.containsAll(wanted.marks)
        && (wanted.subscript == NONE
            || wanted.subscript == subscript
            || marks.contains(wanted.subscript));
  }

  Set<Integer> marksWith(int identifier) {
    Set<Integer> more = new HashSet<>(marks);
    if (identifier != NONE) {
      more.add(identifier);
    }
    return more;
  }
}
