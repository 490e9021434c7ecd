package org.inkhorn.syntax.elaborate;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.syntax.parse.Expr;
import org.inkhorn.syntax.scope.InferredSort;
import org.inkhorn.syntax.scope.ListTyping;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.syntax.scope.ScopedSpelling;
import org.inkhorn.syntax.scope.SymbolType;

/** Turns the lists of one claim, clause or term into constructors, or says why it cannot. */
final class ListReader {
  private final Scope scope;
  private final ListTyping typing;
  private final Function<InferredSort, String> describe;
  private final IdentityHashMap<ListTyping.Use, Expr> written = new IdentityHashMap<>();

  ListReader(Scope scope, Function<InferredSort, String> describe) {
    this.scope = scope;
    this.typing = new ListTyping(scope);
    this.describe = describe;
  }

  /** Notes a list that must have this type, and gives the type of its elements. */
  InferredSort elementOf(Expr.Sequence list, InferredSort type) {
    InferredSort element = InferredSort.unknown();
    ListTyping.Use use =
        new ListTyping.Use(
            type,
            element,
            misfit -> {
              throw list.error(problem(misfit, type, element));
            });
    written.put(use, list);
    typing.add(use);
    return element;
  }

  /** True if the type of some list has just been found. */
  boolean advance() {
    return typing.advance();
  }

  /** Refuses a list that several types fit. */
  void requireDecided() {
    for (ListTyping.Use use : typing.undecided()) {
      List<Datatype> fitting = typing.fitting(use);
      ScopedSpelling names = new ScopedSpelling(scope, false);
      SymbolType first = ListTyping.consType(fitting.get(0));
      first.parameters().get(0).unify(use.element());
      throw Objects.requireNonNull(written.get(use))
          .error(
              "this list could be of type "
                  + fitting.stream()
                      .map(datatype -> names.declared(datatype, datatype.name()))
                      .collect(Collectors.joining(" or "))
                  + "; say which, as in ([] : "
                  + names.sort(first.result().sort())
                  + ")");
    }
  }

  /** The parts are the elements, and then the rest if it was written. */
  static Term build(Expr.Sequence list, Sort.Data sort, List<Term> parts) {
    int count = list.elements().size();
    Term built = list.rest() == null ? new App(ListTyping.nil(sort), List.of()) : parts.get(count);
    for (int i = count - 1; i >= 0; i--) {
      built = new App(ListTyping.cons(sort), List.of(parts.get(i), built));
    }
    return built;
  }

  private String problem(ListTyping.Misfit misfit, InferredSort type, InferredSort element) {
    return switch (misfit) {
      case NO_LIST -> "expected " + describe.apply(type) + ", but this is a list";
      case ELEMENTS ->
          element.isUnknown() && !element.isSomeNumber()
              ? "this list would have to contain its own type"
              : "expected "
                  + describe.apply(type)
                  + ", but an element of this list is "
                  + describe.apply(element);
      case NO_TYPE ->
          (typing.inScope().isEmpty()
                  ? "no type of lists is declared"
                  : "no type of lists can hold " + describe.apply(element))
              + "; declare one, as in 'type List(a) = Nil | Cons(head: a, tail: List(a)).'";
    };
  }
}
