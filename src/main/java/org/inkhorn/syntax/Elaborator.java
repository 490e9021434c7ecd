package org.inkhorn.syntax;

import java.util.Map;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

final class Elaborator {
  Elaborator(Scope s, Map<String, Var> v) {}

  Term term(Object e, @Nullable Sort s) {
    throw new UnsupportedOperationException();
  }
}
