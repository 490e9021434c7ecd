package org.inkhorn.syntax.scope;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;

/**
 * The uses of polymorphic predicates in one claim, clause or term. Each use has unknown sorts of
 * its own, as in Hindley and Milner's inference. In a claim, those that stay unknown are
 * generalised.
 */
public final class TypeVariables {
  /** One use of a predicate. Its instance is known once the sorts are settled. */
  public record Use(List<InferredSort> sorts, Supplier<Predicate> instance) {}

  private final Scope scope;
  private final List<InferredSort> unknowns = new ArrayList<>();
  private final Set<Sort> written = new HashSet<>();

  /** For the printer: the sort that each of the unknowns is meant to be. */
  private final List<Sort> meant = new ArrayList<>();

  /** The unknowns that a reader would generalise otherwise than is meant. */
  private final Set<InferredSort> misread = new HashSet<>();

  public TypeVariables(Scope scope) {
    this.scope = scope;
  }

  /** A use at just the predicate's own sorts, as in the head of its clause. */
  public static Use exactly(Predicate predicate) {
    return new Use(predicate.sorts().stream().map(InferredSort::of).toList(), () -> predicate);
  }

  /** A use of the predicate, or of any other instance of it that its name could mean. */
  public Use use(Predicate predicate) {
    if (!scope.isPolymorphic(predicate)) {
      return exactly(predicate);
    }
    Predicate general = predicate.general();
    List<Sort> variables = general.typeArguments();
    List<Sort> parameters = new ArrayList<>();
    variables.forEach(variable -> parameters.add(new Sort.Parameter("p" + parameters.size())));
    Map<String, InferredSort> chosen = new HashMap<>();
    List<InferredSort> arguments = inferred(parameters, chosen);
    unknowns.addAll(arguments);
    meant.addAll(predicate.typeArguments());
    return new Use(
        inferred(Instantiation.of(variables, parameters).sorts(general.sorts()), chosen),
        () -> general.at(arguments.stream().map(InferredSort::sort).toList()));
  }

  private static List<InferredSort> inferred(List<Sort> sorts, Map<String, InferredSort> chosen) {
    return sorts.stream().map(sort -> InferredSort.of(sort, chosen)).toList();
  }

  /** Notes a sort that the user wrote, whose type variables keep their names to themselves. */
  public Sort written(Sort sort) {
    written.addAll(Instantiation.variables(List.of(sort)));
    return sort;
  }

  /** Makes a type variable of each unknown that reaches a use: {@code a}, {@code b}, and so on. */
  public void generalise() {
    unknowns.forEach(type -> type.fillUnknowns(() -> written(fresh())));
  }

  /** For the printer: generalises as a reader will, wherever that gives the sort that is meant. */
  public void foresee() {
    for (int i = 0; i < unknowns.size(); i++) {
      unknowns
          .get(i)
          .forEachUnknown(
              meant.get(i),
              (unknown, sort) -> {
                if (sort.equals(fresh())) {
                  unknown.unify(InferredSort.of(written(sort)));
                } else {
                  misread.add(unknown);
                }
              });
    }
  }

  /** After {@link #foresee}: whether a term of this type needs its sort written out. */
  public boolean isMisread(InferredSort type, Sort actual) {
    List<InferredSort> open = new ArrayList<>();
    if (!misread.isEmpty()) {
      type.forEachUnknown(actual, (unknown, sort) -> open.add(unknown));
    }
    return open.stream().anyMatch(misread::contains);
  }

  private Sort fresh() {
    for (int i = 0; ; i++) {
      String name = (char) ('a' + i % 26) + (i < 26 ? "" : String.valueOf(i / 26));
      Sort variable = Sort.Opaque.typeVariable(name);
      if (scope.find(name, Scope.Kind.TYPE).isEmpty() && !written.contains(variable)) {
        return variable;
      }
    }
  }
}
