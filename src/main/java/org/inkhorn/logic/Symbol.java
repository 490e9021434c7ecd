package org.inkhorn.logic;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What stands at the root of an application. */
public sealed interface Symbol
    permits Op,
        Symbol.Indexed,
        Symbol.Constructor,
        Symbol.Selector,
        Symbol.Tester,
        Symbol.ConstantArray,
        Symbol.Uninterpreted {

  String name();

  /** The sort of this symbol applied to arguments of these sorts, or null if they do not fit. */
  @Nullable Sort result(List<Sort> arguments);

  /** A constructor at one instance of its datatype. Get it from {@link Sort.Data#constructors}. */
  final class Constructor implements Symbol {
    private final Sort.Data sort;
    private final int index;
    private final List<Sort> fieldSorts;

    Constructor(Sort.Data sort, int index, List<Sort> fieldSorts) {
      this.sort = sort;
      this.index = index;
      this.fieldSorts = fieldSorts;
    }

    public Sort.Data sort() {
      return sort;
    }

    public int index() {
      return index;
    }

    public List<Sort> fieldSorts() {
      return fieldSorts;
    }

    public Datatype.Variant variant() {
      return sort.datatype().variants().get(index);
    }

    @Override
    public String name() {
      return variant().name();
    }

    @Override
    public @Nullable Sort result(List<Sort> arguments) {
      return arguments.equals(fieldSorts) ? sort : null;
    }
  }

  /** Reads a field. Its value on another constructor is left open. */
  record Selector(Constructor constructor, int field) implements Symbol {
    @Override
    public String name() {
      return constructor.variant().fields().get(field).name();
    }

    @Override
    public @Nullable Sort result(List<Sort> arguments) {
      return arguments.equals(List.of(constructor.sort()))
          ? constructor.fieldSorts().get(field)
          : null;
    }
  }

  /** Whether a value was built by this constructor. */
  record Tester(Constructor constructor) implements Symbol {
    @Override
    public String name() {
      return "is-" + constructor.name();
    }

    @Override
    public @Nullable Sort result(List<Sort> arguments) {
      return arguments.equals(List.of(constructor.sort())) ? Sort.BOOL : null;
    }
  }

  /** The array that holds its argument everywhere. */
  record ConstantArray(Sort.Array sort) implements Symbol {
    @Override
    public String name() {
      return "const";
    }

    @Override
    public @Nullable Sort result(List<Sort> arguments) {
      return arguments.equals(List.of(sort.element())) ? sort : null;
    }
  }

  /** A total function, or a constant, of which nothing is known. */
  record Uninterpreted(String name, List<Sort> parameters, Sort sort) implements Symbol {
    public Uninterpreted {
      parameters = List.copyOf(parameters);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Uninterpreted u
          && name.equals(u.name)
          && parameters.equals(u.parameters)
          && sort.equals(u.sort);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public @Nullable Sort result(List<Sort> arguments) {
      return arguments.equals(parameters) ? sort : null;
    }
  }

  /** A bit-vector operation with numeral indices. Only {@code extract} uses the second. */
  record Indexed(Kind kind, int first, int second) implements Symbol {
    /** Named as in SMT-LIB. */
    public enum Kind {
      EXTRACT,
      ZERO_EXTEND,
      SIGN_EXTEND,
      REPEAT,
      ROTATE_LEFT,
      ROTATE_RIGHT,
      INT2BV
    }

    @Override
    public String name() {
      return kind.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public @Nullable Sort result(List<Sort> arguments) {
      if (arguments.size() != 1 || first < 0 || second < 0) {
        return null;
      }
      if (!(arguments.get(0) instanceof Sort.BitVec bits)) {
        return kind == Kind.INT2BV && arguments.get(0).equals(Sort.INT)
            ? new Sort.BitVec(first)
            : null;
      }
      return switch (kind) {
        case EXTRACT ->
            second <= first && first < bits.width() ? new Sort.BitVec(first - second + 1) : null;
        case ZERO_EXTEND, SIGN_EXTEND -> new Sort.BitVec(bits.width() + first);
        case REPEAT ->
            (long) bits.width() * first <= Integer.MAX_VALUE
                ? new Sort.BitVec(bits.width() * first)
                : null;
        case ROTATE_LEFT, ROTATE_RIGHT -> bits;
        case INT2BV -> null;
      };
    }
  }
}
