package org.inkhorn.tactic.backward;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Chunked;

/** Cuts a head into parts that share no witness, so that each can be proved by itself. */
final class HeadParts {
  private HeadParts() {}

  /** In the order of their first atoms; those that are only formulas come last. */
  static List<Head> of(Head head) {
    List<Head> parts = new ArrayList<>();
    head.atoms().forEach(atom -> add(List.of(atom), Terms.TRUE, head, parts));
    Terms.conjuncts(head.constraint()).forEach(formula -> add(List.of(), formula, head, parts));
    return parts;
  }

  private static void add(List<Atom> atoms, Term formula, Head whole, List<Head> parts) {
    Set<Var> variables = new Head(List.of(), atoms, formula).variables();
    parts.add(
        new Head(whole.witnesses().stream().filter(variables::contains).toList(), atoms, formula));
    int latest = parts.size() - 1;
    for (int i = latest - 1; i >= 0; i--) {
      Head earlier = parts.get(i);
      if (!Collections.disjoint(earlier.witnesses(), parts.get(latest).witnesses())) {
        Head later = parts.remove(latest);
        parts.set(
            i,
            new Head(
                Chunked.concat(earlier.witnesses(), later.witnesses()),
                Chunked.concat(earlier.atoms(), later.atoms()),
                Terms.and(earlier.constraint(), later.constraint())));
        latest = i;
      }
    }
  }
}
