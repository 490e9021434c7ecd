package org.inkhorn.syntax;

import java.util.Map;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Var;

/**
 * An atom in which {@code _} stands for any term, such as {@code Mult(x, y - 1, _)}. A predicate's
 * name alone fits all its atoms.
 */
public final class AtomPattern {
  AtomPattern(Scope scope, Map<String, Var> variables, Object written) {}

  public boolean matches(Atom atom) {
    throw new UnsupportedOperationException();
  }
}
