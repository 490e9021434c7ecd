package org.inkhorn.tactic.language;

import java.util.Set;

/**
 * The names that no tactic may take: the commands, built-in tactics and combinators of format 1.
 * The list never grows, since a stored file may define any other word. Its definition then hides
 * what is built in under that name.
 */
final class ReservedWords {
  private static final Set<String> ALL =
      Set.of(
          """
          type opaque function inductive theorem lemma assume tactic import format qed abort goal
          goals show tree hint eval lemmas assumptions summary help undo redo load save export
          resume discard quit
          induct unfold apply apply_bot apply_p fold valid valid_bot valid_p case name weaken cases
          domain auto sorry derive refute
          try repeat first pick progress single skip fail"""
              .split("\\s+"));

  private ReservedWords() {}

  static boolean contains(String word) {
    return ALL.contains(word);
  }
}
