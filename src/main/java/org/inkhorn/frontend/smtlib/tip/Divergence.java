package org.inkhorn.frontend.smtlib.tip;

import java.util.HashSet;
import java.util.Set;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.frontend.smtlib.read.TermReader;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Theory;
import org.jspecify.annotations.Nullable;

/**
 * Finds the functions whose recursion is not seen to end if every binding and argument is
 * evaluated. {@link SizeChange} works on clauses, so this translates a copy of the program, the
 * first time that it is asked.
 */
final class Divergence {
  private final TipProgram copy;
  private final TermReader variables;
  private @Nullable Set<SExpr> origins;

  Divergence(TipProgram program, TermReader variables) {
    copy = program.copy();
    this.variables = variables;
  }

  /** The answer is the same for all the instances and copies of one function of the file. */
  boolean isDoubtful(TipProgram.Definition definition) {
    if (origins == null) {
      origins = doubtfulOrigins();
    }
    return origins.contains(definition.origin());
  }

  private Set<SExpr> doubtfulOrigins() {
    Signature scratch = new Signature(Theory.EMPTY, "");
    copy.removeLambdas(variables, scratch);
    Relations relations = new Relations(copy, scratch);
    Set<Predicate> doubtful = new HashSet<>(relations.doubtful(relations.define(variables)));
    Set<SExpr> found = new HashSet<>();
    copy.definitions.forEach(
        (function, definition) -> {
          if (relations.isCall(function) && doubtful.contains(relations.predicate(function))) {
            found.add(definition.origin());
          }
        });
    return found;
  }
}
