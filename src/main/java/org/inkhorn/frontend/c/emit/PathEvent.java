package org.inkhorn.frontend.c.emit;

import java.util.List;
import org.inkhorn.frontend.Tidier;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Term;

/** Something that happens along a path, with the terms that it concerns. */
record PathEvent(Kind kind, String text, Atom atom) {
  enum Kind {
    /** The atom is a premise of the clause. */
    PREMISE,
    /** An arbitrary value is drawn. */
    DRAW,
    /** A variable that was never given a value has this one. */
    UNSET,
    /** The run as a whole is a call of this function. */
    START,
    /** The value of a global when the run starts. */
    GLOBAL
  }

  PathEvent with(Atom other) {
    return new PathEvent(kind, text, other);
  }

  static PathEvent premise(Atom atom) {
    return new PathEvent(Kind.PREMISE, "", atom);
  }

  static PathEvent of(Kind kind, String text, List<Term> terms) {
    return new PathEvent(kind, text, Tidier.carrier(terms));
  }
}
