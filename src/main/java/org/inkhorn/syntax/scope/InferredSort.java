package org.inkhorn.syntax.scope;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Sort;
import org.jspecify.annotations.Nullable;

/**
 * A sort that may be only partly known. Unifying fills it in; what stays unknown is {@code Int}.
 *
 * <p>Types are the nodes of a union-find graph. A term can be as deep as its type and have a type
 * at each level, so no operation may walk a whole type each time that it meets it.
 */
public final class InferredSort {
  private static final String ARRAY = "Array";

  /** A datatype, {@link #ARRAY}, a sort without arguments, or null while unknown. */
  private final @Nullable Object head;

  /** Null for a type made from a whole sort, until they are needed. */
  private @Nullable List<InferredSort> arguments;

  /** Whether it was made from a whole sort, and so has no unknown in it. */
  private final boolean ground;

  /** The types that have this one as an argument. Ground types keep none. */
  private List<InferredSort> containers = List.of();

  /** What {@link #sort()} gives, if that is worked out. Then it is for the arguments too. */
  private @Nullable Sort settled;

  private boolean numeric;
  private @Nullable InferredSort same;

  private InferredSort(@Nullable Object head, List<InferredSort> arguments) {
    this.head = head;
    this.arguments = arguments;
    this.ground = false;
  }

  private InferredSort(Sort sort) {
    this.head = headOf(sort);
    this.settled = sort;
    this.ground = true;
  }

  public static InferredSort unknown() {
    return new InferredSort(null, List.of());
  }

  /** {@code Int} or {@code Real}. */
  public static InferredSort number() {
    InferredSort type = unknown();
    type.numeric = true;
    return type;
  }

  public static InferredSort array(InferredSort index, InferredSort element) {
    return applied(ARRAY, List.of(index, element));
  }

  /** The sort holds no parameter of a datatype. */
  public static InferredSort of(Sort sort) {
    return new InferredSort(sort);
  }

  /** Each parameter of a datatype becomes an unknown, which the map remembers. */
  static InferredSort of(Sort sort, Map<String, InferredSort> parameters) {
    if (sort instanceof Sort.Parameter parameter) {
      return parameters.computeIfAbsent(parameter.name(), unused -> unknown());
    }
    List<InferredSort> arguments = new ArrayList<>();
    for (Sort argument : Sort.argumentsOf(sort)) {
      arguments.add(of(argument, parameters));
    }
    return arguments.stream().allMatch(argument -> argument.ground)
        ? of(sort)
        : applied(headOf(sort), arguments);
  }

  private static InferredSort applied(Object head, List<InferredSort> arguments) {
    InferredSort type = new InferredSort(head, arguments);
    arguments.forEach(argument -> argument.root().containedIn(new ArrayList<>(List.of(type))));
    return type;
  }

  private static Object headOf(Sort sort) {
    return sort instanceof Sort.Data data
        ? data.datatype()
        : sort instanceof Sort.Array ? ARRAY : sort;
  }

  /** Makes the two the same, if they can be. */
  public boolean unify(InferredSort other) {
    InferredSort left = root();
    InferredSort right = other.root();
    if (left.equals(right)) {
      return true;
    }
    if (left.head == null) {
      return left.become(right);
    }
    if (right.head == null) {
      return right.become(left);
    }
    if (left.ground && right.ground) {
      return left.sort().equals(right.sort());
    }
    if (!left.head.equals(right.head)) {
      return false;
    }
    for (int i = 0; i < left.arguments().size(); i++) {
      if (!left.arguments().get(i).unify(right.arguments().get(i))) {
        return false;
      }
    }
    if (left.ground) {
      right.link(left);
    } else {
      left.link(right);
    }
    return true;
  }

  /** Whether the two agree as far as both are known. Nothing is changed. */
  boolean mayUnify(InferredSort other) {
    InferredSort left = root();
    InferredSort right = other.root();
    if (left.head == null || right.head == null) {
      Object known = left.head == null ? right.head : left.head;
      return known == null
          || !(left.isSomeNumber() || right.isSomeNumber())
          || (known instanceof Sort sort && sort.isNumeric());
    }
    boolean agree = left.head.equals(right.head);
    for (int i = 0; agree && i < left.arguments().size(); i++) {
      agree = left.arguments().get(i).mayUnify(right.arguments().get(i));
    }
    return agree;
  }

  /** Null unless it is known to be an instance of a datatype. */
  @Nullable Datatype datatype() {
    return root().head instanceof Datatype datatype ? datatype : null;
  }

  public boolean isUnknown() {
    return root().head == null;
  }

  /** Gives each unknown in this type a sort from the source, unless it has to be a number. */
  void fillUnknowns(Supplier<Sort> source) {
    InferredSort type = root();
    if (type.head == null && !type.numeric) {
      type.become(of(source.get()));
    } else if (!type.ground) {
      type.arguments().forEach(argument -> argument.fillUnknowns(source));
    }
  }

  /** Visits each unknown that need not be a number, with the part of the sort that stands there. */
  void forEachUnknown(Sort actual, BiConsumer<InferredSort, Sort> visitor) {
    InferredSort type = root();
    if (type.head == null && !type.numeric) {
      visitor.accept(type, actual);
    } else if (!type.ground) {
      for (int i = 0; i < type.arguments().size(); i++) {
        type.arguments().get(i).forEachUnknown(Sort.argumentsOf(actual).get(i), visitor);
      }
    }
  }

  public boolean isSomeNumber() {
    return isUnknown() && root().numeric;
  }

  public Sort sort() {
    InferredSort type = root();
    if (type.settled == null) {
      type.settled = type.head == null ? Sort.INT : type.built(InferredSort::sort);
    }
    return type.settled;
  }

  /** With this in place of each unknown. */
  public Sort sort(Sort unknown) {
    InferredSort type = root();
    if (type.head == null) {
      return type.numeric ? Sort.INT : unknown;
    }
    return type.ground ? type.sort() : type.built(argument -> argument.sort(unknown));
  }

  /** Whether {@link #sort()} is this one. It is then shared, so that asking again costs nothing. */
  @SuppressWarnings("ReferenceEquality")
  public boolean comesTo(Sort sort) {
    InferredSort type = root();
    if (type.settled == sort) {
      return true;
    }
    if (type.head == null || type.ground) {
      return type.sort().equals(sort);
    }
    if (!type.head.equals(headOf(sort))) {
      return false;
    }
    for (int i = 0; i < type.arguments().size(); i++) {
      if (!type.arguments().get(i).comesTo(Sort.argumentsOf(sort).get(i))) {
        return false;
      }
    }
    type.settled = sort;
    return true;
  }

  private Sort built(Function<InferredSort, Sort> argument) {
    List<Sort> sorts = new ArrayList<>();
    for (InferredSort type : arguments()) {
      sorts.add(argument.apply(type));
    }
    return head instanceof Datatype datatype
        ? new Sort.Data(datatype, sorts)
        : new Sort.Array(sorts.get(0), sorts.get(1));
  }

  private List<InferredSort> arguments() {
    if (arguments == null) {
      arguments = Sort.argumentsOf(sort()).stream().map(InferredSort::of).toList();
    }
    return arguments;
  }

  private boolean become(InferredSort other) {
    if ((numeric && other.head != null && !(other.head instanceof Sort sort && sort.isNumeric()))
        || occursIn(other)) {
      return false;
    }
    other.numeric |= numeric;
    link(other);
    return true;
  }

  private void link(InferredSort other) {
    unsettle();
    same = other;
    other.containedIn(containers);
    containers = List.of();
  }

  private void unsettle() {
    if (settled != null && !ground) {
      settled = null;
      for (InferredSort container : containers) {
        container.root().unsettle();
      }
    }
  }

  /** Takes the list over. The shorter of the two is copied into the longer. */
  private void containedIn(List<InferredSort> more) {
    if (ground || more.isEmpty()) {
      return;
    }
    if (more.size() > containers.size()) {
      more.addAll(containers);
      containers = more;
    } else {
      containers.addAll(more);
    }
  }

  /**
   * The occurs check, as a bidirectional search: down from the other type and up from this one by
   * turns, so that it costs only as much as the shorter way.
   */
  private boolean occursIn(InferredSort other) {
    if (other.head == null || other.ground || containers.isEmpty()) {
      return false;
    }
    Walk down = new Walk(other, type -> type.ground ? List.of() : type.arguments());
    Walk up = new Walk(this, type -> type.containers);
    while (!down.isOver() && !up.isOver()) {
      if (equals(down.step()) || other.equals(up.step())) {
        return true;
      }
    }
    return false;
  }

  /** A depth-first search that follows one edge at a time. */
  private static final class Walk {
    private final Function<InferredSort, List<InferredSort>> edges;
    private final Deque<Iterator<InferredSort>> waiting = new ArrayDeque<>();
    private final Set<InferredSort> seen = new HashSet<>();

    Walk(InferredSort start, Function<InferredSort, List<InferredSort>> edges) {
      this.edges = edges;
      waiting.push(edges.apply(start).iterator());
    }

    boolean isOver() {
      return waiting.isEmpty();
    }

    /** The type that is reached, or null on a step back. */
    @Nullable InferredSort step() {
      if (!waiting.getFirst().hasNext()) {
        waiting.pop();
        return null;
      }
      InferredSort type = waiting.getFirst().next().root();
      if (seen.add(type)) {
        waiting.push(edges.apply(type).iterator());
      }
      return type;
    }
  }

  private InferredSort root() {
    InferredSort type = this;
    while (type.same != null) {
      InferredSort next = type.same;
      if (next.same != null) {
        type.same = next.same;
      }
      type = next;
    }
    return type;
  }
}
