package org.inkhorn.frontend.c.parse;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The functions that mean something without a body: the library's and SV-COMP's. */
public enum LibraryFunction {
  ASSERT(1, "assert", "__VERIFIER_assert"),
  ASSUME(1, "assume", "__VERIFIER_assume", "assume_abort_if_not"),
  FAIL(0, "reach_error", "__VERIFIER_error"),
  ABORT(0, "abort"),
  EXIT(1, "exit"),
  ANY_INT(0, "__VERIFIER_nondet_int"),
  ANY_BOOL(0, "__VERIFIER_nondet_bool", "__VERIFIER_nondet__Bool"),
  ABS(1, "abs"),
  PRINT(1, "printf", "puts");

  public final int arity;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<String> names;

  LibraryFunction(int arity, String... names) {
    this.arity = arity;
    this.names = Set.of(names);
  }

  public static Optional<LibraryFunction> named(String name) {
    return Stream.of(values()).filter(function -> function.names.contains(name)).findFirst();
  }

  /** Whether a call is a failure, whatever the body says. */
  static boolean marksFailure(String name) {
    return FAIL.names.contains(name);
  }

  /**
   * Whether this is {@code if (!cond) reach_error();} under an assertion's name, or {@code if
   * (!cond) abort();} under an assumption's. Any other definition is taken at its word.
   */
  public static boolean isUsualDefinition(CFunction function, CProgram program) {
    LibraryFunction meant = named(function.name.text()).orElse(null);
    List<CStatement> body = function.body.flattened();
    if ((meant != ASSERT && meant != ASSUME)
        || function.parameters.size() != 1
        || function.result != null
        || body.isEmpty()
        || !body.stream()
            .skip(1)
            .allMatch(s -> s instanceof CStatement.Return r && r.value() == null)) {
      return false;
    }
    return body.get(0) instanceof CStatement.If test
        && test.condition() instanceof CExpr.Unary not
        && not.token().is("!")
        && not.operand() instanceof CExpr.Leaf leaf
        && leaf.term().equals(function.parameters.get(0))
        && test.no().flattened().isEmpty()
        && test.yes().flattened().stream()
            .limit(1)
            .anyMatch(
                first ->
                    first instanceof CStatement.Evaluate evaluate
                        && evaluate.expr() instanceof CExpr.Call call
                        && call.arguments().isEmpty()
                        && !program.functions.containsKey(call.token().text())
                        && (meant == ASSERT ? FAIL : ABORT).names.contains(call.token().text()));
  }
}
