package org.inkhorn.frontend.ocaml.execute;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.frontend.ocaml.typing.Constructor;
import org.inkhorn.frontend.ocaml.typing.Lambda;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.TypeDefinition;
import org.inkhorn.frontend.ocaml.typing.TypedExpr;
import org.jspecify.annotations.Nullable;

/**
 * What earlier passes over the program have found out, such as which exceptions a function raises
 * and which closures must be passed as data.
 *
 * <p>The first pass assumes that there are none. A pass that meets one records it here and is
 * started again. Facts are only ever added, and the last pass, which adds none, gives the
 * translation.
 */
public final class PassFacts {
  /** Abandons a pass that has just learnt something. */
  @SuppressWarnings("serial") // Never serialised.
  public static final class Outdated extends RuntimeException {
    Outdated() {
      super(null, null, false, false);
    }
  }

  /** What the calls of one specialised function can do. */
  static final class Summary {
    /** Null while no path is known to return a function. */
    @Nullable ValueShape result;

    final Set<FailurePoint> failures = new LinkedHashSet<>();
    final Set<Constructor> exceptions = new LinkedHashSet<>();
    boolean draws;
  }

  record Position(FunctionCode code, int index) {}

  final Map<ValueShape, Summary> summaries = new HashMap<>();

  /** The arguments in which closures grow, and are therefore passed as data. */
  final Set<Position> growing = new HashSet<>();

  /** The constructor for each form of closure that is passed as data. */
  final Map<ValueShape, Constructor> closures = new LinkedHashMap<>();

  /** The unknown types whose values are compared by order, and so are taken as integers. */
  public final Set<TypeDefinition> ordered = new LinkedHashSet<>();

  /** The expressions that have become functions, where their paths would have multiplied. */
  final IdentityHashMap<TypedExpr, Lambda> joins = new IdentityHashMap<>();

  final IdentityHashMap<TypedExpr.Case, TypedExpr.Match> remainders = new IdentityHashMap<>();
  final Map<OcamlType, Lambda> comparisons = new HashMap<>();
  final Map<List<Object>, Lambda> dispatchers = new HashMap<>();
  private final Map<TypeDefinition, Set<Constructor>> open = new HashMap<>();

  public List<Constructor> constructors(TypeDefinition definition) {
    return definition.kind == TypeDefinition.Kind.OPEN
        ? List.copyOf(open.getOrDefault(definition, Set.of()))
        : definition.constructors;
  }

  /** Whether it is new. */
  public boolean add(Constructor constructor) {
    return constructor.definition().kind == TypeDefinition.Kind.OPEN
        && open.computeIfAbsent(constructor.definition(), unused -> new LinkedHashSet<>())
            .add(constructor);
  }

  /** Makes sure that this pass knows of the constructor. */
  void require(Constructor constructor) {
    if (add(constructor)) {
      throw new Outdated();
    }
  }
}
