package org.inkhorn.syntax.scope;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Infers which datatype each {@code [a, b]} and {@code x :: xs} of a claim belongs to. The context
 * decides if it can, and otherwise the one type of lists in scope that can hold the elements. The
 * printer does the same, to see where the reader will need an ascription.
 */
public final class ListTyping {
  /**
   * One list whose datatype is to be found.
   *
   * @param misfit told why, if the types rule out every datatype
   */
  public record Use(InferredSort list, InferredSort element, Consumer<Misfit> misfit) {}

  /** Why a list has no type. */
  public enum Misfit {
    /** The context wants something that is no list. */
    NO_LIST,
    /** The context wants a list of other elements. */
    ELEMENTS,
    /** The context says nothing, and no type in scope can hold the elements. */
    NO_TYPE
  }

  private final Scope scope;
  private final List<Use> undecided = new ArrayList<>();
  private @Nullable List<Datatype> inScope;

  public ListTyping(Scope scope) {
    this.scope = scope;
  }

  /**
   * Whether it has two constructors: one without fields, and one with an element and then the rest.
   * A binary tree, whose first field is the type itself, is no list.
   */
  public static boolean isList(Datatype datatype) {
    List<Datatype.Variant> variants = datatype.variants();
    if (variants.size() != 2) {
      return false;
    }
    int cons = consIndex(datatype);
    List<Datatype.Field> fields = variants.get(cons).fields();
    return variants.get(1 - cons).fields().isEmpty()
        && fields.size() == 2
        && fields.get(1).sort().equals(datatype.generic())
        && !fields.get(0).sort().equals(datatype.generic());
  }

  /** The constructor of the empty list, for a sort of lists. */
  public static Symbol.Constructor nil(Sort.Data sort) {
    return sort.constructors().get(1 - consIndex(sort.datatype()));
  }

  /** The constructor that {@code ::} stands for. */
  public static Symbol.Constructor cons(Sort.Data sort) {
    return sort.constructors().get(consIndex(sort.datatype()));
  }

  private static int consIndex(Datatype datatype) {
    return datatype.variants().get(0).fields().isEmpty() ? 1 : 0;
  }

  /** Notes a list, and decides it at once if its context is known. */
  public void add(Use use) {
    if (use.list().isUnknown() || !decide(use)) {
      undecided.add(use);
    }
  }

  /** Decides all that can be decided now. True if that was any. */
  public boolean advance() {
    return undecided.removeIf(this::decide);
  }

  /** The lists that several datatypes still fit, outer ones first. */
  public List<Use> undecided() {
    return List.copyOf(undecided);
  }

  /** Decides this one, whose type may have become known. True unless several datatypes fit. */
  public boolean decide(Use use) {
    Datatype datatype = use.list().datatype();
    if (use.list().isUnknown() && !use.list().isSomeNumber()) {
      List<Datatype> fitting = fitting(use);
      if (fitting.size() > 1) {
        return false;
      }
      if (fitting.isEmpty()) {
        use.misfit().accept(Misfit.NO_TYPE);
        return true;
      }
      datatype = fitting.get(0);
    }
    if (datatype == null || !isList(datatype)) {
      use.misfit().accept(Misfit.NO_LIST);
      return true;
    }
    SymbolType cons = consType(datatype);
    if (!cons.result().unify(use.list()) || !cons.parameters().get(0).unify(use.element())) {
      use.misfit().accept(Misfit.ELEMENTS);
    }
    return true;
  }

  /** The datatypes in scope that can hold its elements. */
  public List<Datatype> fitting(Use use) {
    return inScope().stream()
        .filter(datatype -> consType(datatype).parameters().get(0).mayUnify(use.element()))
        .toList();
  }

  public List<Datatype> inScope() {
    if (inScope == null) {
      inScope =
          scope.theory().datatypes().stream()
              .filter(datatype -> isList(datatype) && !scope.isHidden(datatype))
              .toList();
    }
    return inScope;
  }

  public static SymbolType consType(Datatype datatype) {
    return SymbolType.of(cons(datatype.generic()), 2);
  }
}
