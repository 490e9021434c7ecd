package org.inkhorn.syntax;

import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Theory;

/**
 * Writes a stamped script that needs no other file and no search: the declarations that its
 * statements need, the assumptions and lemmas that their proofs use, and single-rule steps.
 * Distinct things that share a name get different ones.
 */
public final class ScriptWriter {
  public ScriptWriter() {}

  /** Includes these declarations, needed or not. */
  public ScriptWriter declare(Theory theory) {
    throw new UnsupportedOperationException();
  }

  /** Adds a theorem with its proof, its group and all that it rests on; or an assumption. */
  public ScriptWriter add(Theorem theorem) {
    throw new UnsupportedOperationException();
  }

  /** Adds a claim with its refutation. */
  public ScriptWriter add(Refutation refutation) {
    throw new UnsupportedOperationException();
  }

  /** Adds an open goal. */
  public ScriptWriter add(Claim open) {
    throw new UnsupportedOperationException();
  }

  /** The script, in ASCII, with a final line end. */
  public String write() {
    throw new UnsupportedOperationException();
  }
}
