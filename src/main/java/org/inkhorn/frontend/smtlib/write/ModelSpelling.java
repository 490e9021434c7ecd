package org.inkhorn.frontend.smtlib.write;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;

/** Writes a model under the names of the file, which may overload them. */
public final class ModelSpelling extends SmtLibSpelling {
  private final Map<String, String> written;
  private final Map<String, Long> meanings;

  /** {@code written} leads from a symbol's name in the theory to that in the file. */
  public ModelSpelling(Map<String, String> written) {
    this.written = written;
    meanings =
        written.values().stream()
            .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
  }

  /** One entry of a model, for a symbol that the file declares. */
  public String defineFun(String name, List<Var> parameters, Term body) {
    return apply(
        "define-fun",
        List.of(quote(written(name)), binders(parameters), sort(body.sort()), term(body)));
  }

  /** One entry of the response to {@code get-value}. */
  public String valuePair(String name, Term value) {
    return apply(quote(written(name)), List.of(term(value)));
  }

  private String written(String name) {
    return written.getOrDefault(name, name);
  }

  @Override
  String name(Symbol symbol) {
    return quote(written(symbol.name()));
  }

  @Override
  String constructor(Symbol.Constructor constructor) {
    return meanings.getOrDefault(written(constructor.name()), 0L) > 1
        ? apply("as", List.of(name(constructor), sort(constructor.sort())))
        : super.constructor(constructor);
  }

  @Override
  String variable(Var variable) {
    String name = variable.name();
    while (meanings.containsKey(name)) {
      name += "_";
    }
    return quote(name);
  }
}
