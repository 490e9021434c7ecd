package org.inkhorn.logic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A symbol applied to arguments. A class rather than a record, to keep its sort, size and hash. */
public final class App implements Term {
  private static final int SIZE_CAP = 1 << 29;

  private final Symbol symbol;
  private final List<Term> arguments;
  private final Sort sort;
  private final int size;
  private final int hash;

  public App(Symbol symbol, List<? extends Term> arguments) {
    this.symbol = symbol;
    this.arguments = List.copyOf(arguments);
    List<Sort> sorts = new ArrayList<>(arguments.size());
    int nodes = 1;
    int mixed = symbol.name().hashCode();
    for (Term argument : this.arguments) {
      sorts.add(argument.sort());
      nodes = Math.min(SIZE_CAP, nodes + argument.size());
      mixed = Integer.rotateLeft(mixed, 7) * 0x9E3779B1 + argument.hashCode();
    }
    Sort result = symbol.result(sorts);
    if (result == null) {
      throw new IllFormed(
          "wrong number or sorts of arguments for "
              + (symbol instanceof Op op ? op.smtName() : symbol.name()));
    }
    this.sort = result;
    this.size = nodes;
    this.hash = mixed;
  }

  public Symbol symbol() {
    return symbol;
  }

  public List<Term> arguments() {
    return arguments;
  }

  public Term argument(int index) {
    return arguments.get(index);
  }

  /** This symbol applied to the changed arguments; this very term if none changes. */
  @SuppressWarnings("ReferenceEquality")
  public App map(UnaryOperator<Term> change) {
    Term[] changed = new Term[arguments.size()];
    boolean same = true;
    for (int i = 0; i < changed.length; i++) {
      changed[i] = change.apply(arguments.get(i));
      same &= changed[i] == arguments.get(i);
    }
    return same ? this : new App(symbol, List.of(changed));
  }

  @Override
  public Sort sort() {
    return sort;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof App app
            && hash == app.hash
            && symbol.equals(app.symbol)
            && arguments.equals(app.arguments));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return arguments.isEmpty() ? symbol.name() : symbol.name() + arguments;
  }
}
