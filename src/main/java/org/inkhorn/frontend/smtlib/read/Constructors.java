package org.inkhorn.frontend.smtlib.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Finds constructors, selectors and testers by the names that the file uses, which it may overload.
 *
 * <p>The logic has no datatype that recurs at growing type arguments. Such a field is boxed: it has
 * an opaque sort, with uninterpreted functions into and out of it. A proof holds for every meaning
 * of these, the true one included, and a counterexample cannot rest on them.
 */
public final class Constructors {
  private record Entry(Datatype datatype, int index, int field) {
    Datatype.Variant variant() {
      return datatype.variants().get(index);
    }
  }

  private final Signature signature;
  private final Map<Datatype, List<Datatype.Variant>> declared = new HashMap<>();
  private final Map<String, List<Entry>> constructors = new HashMap<>();
  private final Map<String, List<Entry>> selectors = new HashMap<>();
  private final Map<Sort, Symbol> boxes = new HashMap<>();
  private final Map<Sort, Symbol> unboxes = new HashMap<>();
  private @Nullable Sort boxSort;

  Constructors(Signature signature) {
    this.signature = signature;
  }

  void add(Datatype datatype, List<Datatype.Variant> variants) {
    declared.put(datatype, variants);
    for (int i = 0; i < variants.size(); i++) {
      constructors
          .computeIfAbsent(variants.get(i).name(), name -> new ArrayList<>())
          .add(new Entry(datatype, i, 0));
      List<Datatype.Field> fields = variants.get(i).fields();
      for (int j = 0; j < fields.size(); j++) {
        selectors
            .computeIfAbsent(fields.get(j).name(), name -> new ArrayList<>())
            .add(new Entry(datatype, i, j));
      }
    }
  }

  /** From the name of each constructor and selector in the theory to that in the file. */
  public Map<String, String> writtenNames() {
    Map<String, String> names = new HashMap<>();
    constructors.forEach(
        (name, entries) -> entries.forEach(e -> names.put(e.variant().name(), name)));
    selectors.forEach(
        (name, entries) ->
            entries.forEach(e -> names.put(e.variant().fields().get(e.field()).name(), name)));
    return names;
  }

  boolean has(String name) {
    return constructors.containsKey(name)
        || selectors.containsKey(name)
        || (name.startsWith("is-") && constructors.containsKey(name.substring(3)));
  }

  /** The constructor of the sort that has this name, if any. */
  Symbol.@Nullable Constructor find(String name, Sort sort) {
    for (Entry entry : constructors.getOrDefault(name, List.of())) {
      if (sort instanceof Sort.Data data && data.datatype().equals(entry.datatype())) {
        return data.constructors().get(entry.index());
      }
    }
    return null;
  }

  /** Applies a constructor, a selector or {@code is-C}; null if none of this name fits. */
  @Nullable Term apply(Call call) {
    List<Term> arguments = call.arguments();
    for (Entry entry : constructors.getOrDefault(call.name(), List.of())) {
      Datatype datatype = entry.datatype();
      Map<String, Sort> instance =
          call.match(
              datatype.parameters(), declaredFields(datatype, entry.index()), datatype.generic());
      if (instance != null) {
        Symbol.Constructor constructor =
            ((Sort.Data) datatype.generic().instantiate(instance))
                .constructors()
                .get(entry.index());
        List<Term> fields = SortInference.coerce(arguments, fieldSorts(constructor));
        for (int i = 0; i < fields.size(); i++) {
          fields.set(i, convert(fields.get(i), constructor.fieldSorts().get(i)));
        }
        return new App(constructor, fields);
      }
    }
    if (arguments.size() != 1 || !(arguments.get(0).sort() instanceof Sort.Data data)) {
      return null;
    }
    for (Entry entry : selectors.getOrDefault(call.name(), List.of())) {
      if (entry.datatype().equals(data.datatype())) {
        Symbol.Constructor constructor = data.constructors().get(entry.index());
        return field(
            constructor,
            entry.field(),
            Terms.app(
                new Symbol.Selector(constructor, entry.field()),
                SortInference.known(arguments.get(0))));
      }
    }
    Symbol.Constructor tested =
        call.name().startsWith("is-") ? find(call.name().substring(3), data) : null;
    return tested == null
        ? null
        : Terms.app(new Symbol.Tester(tested), SortInference.known(arguments.get(0)));
  }

  /** What a field holds, as the file sees it. */
  Term field(Symbol.Constructor constructor, int index, Term stored) {
    return convert(stored, fieldSorts(constructor).get(index));
  }

  /** What the user should know of the boxing, if there was any. */
  public List<String> notes() {
    return boxSort == null
        ? List.of()
        : List.of(
            "a datatype recurs at growing type arguments; what lies below that field is left unknown, so no verdict rests on it");
  }

  Sort boxSort() {
    if (boxSort == null) {
      boxSort = signature.opaqueSort("Nested", false);
    }
    return boxSort;
  }

  private Term convert(Term term, Sort sort) {
    Sort from = SortInference.isKnown(sort) ? term.sort() : sort;
    if (from.equals(sort)) {
      return term;
    }
    SortInference.known(term);
    return Terms.app(
        sort.equals(boxSort)
            ? boxes.computeIfAbsent(from, s -> signature.function("box", List.of(from), sort))
            : unboxes.computeIfAbsent(sort, s -> signature.function("unbox", List.of(from), sort)),
        term);
  }

  private List<Sort> fieldSorts(Symbol.Constructor constructor) {
    Datatype datatype = constructor.sort().datatype();
    Map<String, Sort> instance =
        Signature.bind(datatype.parameters(), constructor.sort().arguments());
    return declaredFields(datatype, constructor.index()).stream()
        .map(sort -> sort.instantiate(instance))
        .toList();
  }

  private List<Sort> declaredFields(Datatype datatype, int index) {
    return Objects.requireNonNull(declared.get(datatype)).get(index).fields().stream()
        .map(Datatype.Field::sort)
        .toList();
  }
}
