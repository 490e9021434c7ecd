package org.inkhorn.syntax;

import java.util.List;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;

final class TermWriter {
  TermWriter(Names n, boolean k) {}

  TermWriter term(Term t) {
    return this;
  }

  TermWriter atom(Atom t) {
    return this;
  }

  TermWriter text(String t) {
    return this;
  }

  TermWriter list(List<Atom> a, List<Term> t) {
    return this;
  }

  void bind(boolean u, List<Var> v) {}

  String finish() {
    throw new UnsupportedOperationException();
  }
}
