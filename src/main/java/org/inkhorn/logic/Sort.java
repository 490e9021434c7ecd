package org.inkhorn.logic;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.collections.Graphs;
import org.jspecify.annotations.Nullable;

/** The type of a term. */
public sealed interface Sort {
  Sort BOOL = Basic.BOOL;
  Sort INT = Basic.INT;
  Sort REAL = Basic.REAL;

  /** The sorts that take no argument. */
  enum Basic implements Sort {
    BOOL,
    INT,
    REAL;

    @Override
    public boolean isNumeric() {
      return this != BOOL;
    }

    @Override
    public Sort instantiate(Map<String, Sort> parameters) {
      return this;
    }
  }

  /** Bit-vectors of one width. */
  record BitVec(int width) implements Sort {
    public BitVec {
      if (width < 1) {
        throw new IllFormed("a bit-vector needs at least one bit");
      }
    }

    @Override
    public boolean isNumeric() {
      return false;
    }

    @Override
    public Sort instantiate(Map<String, Sort> parameters) {
      return this;
    }
  }

  /** Total maps from {@code index} to {@code element}. A class, to keep its depth. */
  final class Array implements Sort {
    private final Sort index;
    private final Sort element;
    private final int depth;
    final InstanceTable.@Nullable Lodging youngest;

    public Array(Sort index, Sort element) {
      this.youngest = InstanceTable.youngest(List.of(index, element), null);
      this.index = index;
      this.element = element;
      this.depth = 1 + Math.max(depthOf(index), depthOf(element));
    }

    public Sort index() {
      return index;
    }

    public Sort element() {
      return element;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Array array
              && depth == array.depth
              && index.equals(array.index)
              && element.equals(array.element));
    }

    @Override
    public int hashCode() {
      return depth;
    }

    @Override
    public String toString() {
      return "Array[" + index + ", " + element + "]";
    }

    @Override
    public boolean isNumeric() {
      return false;
    }

    @Override
    public Sort instantiate(Map<String, Sort> parameters) {
      return new Array(index.instantiate(parameters), element.instantiate(parameters));
    }
  }

  /**
   * A non-empty set of which nothing is known. A claim about an {@code arbitrary} one speaks of
   * every set, so a counterexample may pick the set. Otherwise the set is fixed but unknown, and a
   * counterexample may not rest on its size. A type {@code variable} is an arbitrary one that is
   * never declared, and that an {@link Instantiation} may replace.
   */
  record Opaque(String name, boolean arbitrary, boolean variable) implements Sort {
    public Opaque(String name, boolean arbitrary) {
      this(name, arbitrary, false);
    }

    public static Opaque typeVariable(String name) {
      return new Opaque(name, true, true);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Opaque o
          && name.equals(o.name)
          && arbitrary == o.arbitrary
          && variable == o.variable;
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public boolean isNumeric() {
      return false;
    }

    @Override
    public Sort instantiate(Map<String, Sort> parameters) {
      return this;
    }
  }

  /** A parameter of a datatype. It occurs only in the fields of that datatype's declaration. */
  record Parameter(String name) implements Sort {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Parameter parameter && name.equals(parameter.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public boolean isNumeric() {
      return false;
    }

    @Override
    public Sort instantiate(Map<String, Sort> parameters) {
      return parameters.getOrDefault(name, this);
    }
  }

  /** A datatype with its parameters filled in. A class, to keep its depth. */
  final class Data implements Sort {
    private final Datatype datatype;
    private final List<Sort> arguments;
    private final int depth;
    final InstanceTable.@Nullable Lodging youngest;

    public Data(Datatype datatype, List<Sort> arguments) {
      this.youngest = InstanceTable.youngest(arguments, datatype.lodging());
      this.datatype = datatype;
      this.arguments = List.copyOf(arguments);
      int deepest = 0;
      for (Sort argument : arguments) {
        deepest = Math.max(deepest, 1 + depthOf(argument));
      }
      this.depth = deepest;
      if (arguments.size() != datatype.parameters().size()) {
        throw new IllFormed(
            datatype.name() + " takes " + datatype.parameters().size() + " type arguments");
      }
    }

    public Datatype datatype() {
      return datatype;
    }

    public List<Sort> arguments() {
      return arguments;
    }

    @Override
    public String toString() {
      return arguments.isEmpty() ? datatype.name() : datatype.name() + arguments;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Data data
              && depth == data.depth
              && datatype.equals(data.datatype)
              && arguments.equals(data.arguments));
    }

    /**
     * From the name, so that hash order is the same in every run, and from any nesting, so that the
     * levels of one deep sort do not collide.
     */
    @Override
    public int hashCode() {
      return datatype.name().hashCode() + Math.max(0, depth - 1);
    }

    public List<Symbol.Constructor> constructors() {
      return datatype.constructors(this);
    }

    /** The datatype sorts that a value of this sort holds directly, in a field or in an array. */
    public List<Data> parts() {
      List<Data> parts = new ArrayList<>();
      constructors().forEach(c -> c.fieldSorts().forEach(field -> collect(field, parts)));
      return parts;
    }

    /** The sorts that are mutually recursive with this one, itself included. */
    public List<Data> family() {
      List<List<Data>> components = Graphs.components(List.of(this), Data::parts);
      return components.get(components.size() - 1);
    }

    public boolean isRecursive() {
      return parts().contains(this) || family().size() > 1;
    }

    private static void collect(Sort sort, List<Data> parts) {
      if (sort instanceof Data data) {
        parts.add(data);
      } else if (sort instanceof Array array) {
        collect(array.index(), parts);
        collect(array.element(), parts);
      }
    }

    @Override
    public boolean isNumeric() {
      return false;
    }

    @Override
    public Sort instantiate(Map<String, Sort> parameters) {
      return new Data(datatype, arguments.stream().map(a -> a.instantiate(parameters)).toList());
    }
  }

  /** The sorts that a datatype or an array is applied to. */
  static List<Sort> argumentsOf(Sort sort) {
    return sort instanceof Data data
        ? data.arguments
        : sort instanceof Array array ? List.of(array.index, array.element) : List.of();
  }

  private static int depthOf(Sort sort) {
    return sort instanceof Data data ? data.depth : sort instanceof Array array ? array.depth : 0;
  }

  // No default method may stand here: with one, touching Basic first would initialise this
  // interface before Basic has its constants, and leave BOOL, INT and REAL null.

  boolean isNumeric();

  /** This sort with datatype parameters replaced. */
  Sort instantiate(Map<String, Sort> parameters);
}
