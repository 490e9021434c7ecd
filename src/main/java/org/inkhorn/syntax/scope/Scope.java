package org.inkhorn.syntax.scope;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.inkhorn.functions.FunctionSource;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.jspecify.annotations.Nullable;

/**
 * What the names mean at one point of a file. It never changes. Sorts have names of their own;
 * constructors, selectors, functions and predicates may share a name with each other, and hide a
 * built-in.
 */
public final class Scope {
  public static final Scope EMPTY = new Scope(new Table(), 0, null);

  /** Before a name of the standard library, it gives a name that no declaration hides. */
  public static final String LIBRARY = "std.";

  /** What a name can stand for. */
  public enum Kind {
    TYPE,
    CONSTRUCTOR,
    SELECTOR,
    FUNCTION,
    PREDICATE,
    /** The equations of the predicate that has the same name. */
    DEF;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A constructor at every instance of its datatype. */
  public record Variant(Datatype datatype, int index) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Variant that && datatype.equals(that.datatype) && index == that.index;
    }

    @Override
    public int hashCode() {
      return datatype.name().hashCode() * 31 + index;
    }

    public static Variant of(Symbol.Constructor constructor) {
      return new Variant(constructor.sort().datatype(), constructor.index());
    }

    public List<Datatype.Field> fields() {
      return datatype.variants().get(index).fields();
    }

    public Symbol.Constructor at(Sort sort) {
      return ((Sort.Data) sort).constructors().get(index);
    }
  }

  /** A selector at every instance of its datatype. */
  public record Field(Variant variant, int index) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Field that && variant.equals(that.variant) && index == that.index;
    }

    @Override
    public int hashCode() {
      return variant.hashCode() * 31 + index;
    }
  }

  /** The meaning is a sort, datatype, variant, field, function or predicate. */
  public record Entry(int position, Kind kind, String name, Object meaning) {
    public int arity() {
      return meaning instanceof Variant v
          ? v.fields().size()
          : meaning instanceof Predicate p
              ? p.arity()
              : meaning instanceof Symbol.Uninterpreted f ? f.parameters().size() : 1;
    }
  }

  /** Only grows. A scope is a prefix of one, so that extending the newest scope copies nothing. */
  private static final class Table {
    final List<Entry> entries = new ArrayList<>();
    final Map<String, List<Entry>> byName = new HashMap<>();
    final Map<Object, Entry> byMeaning = new HashMap<>();

    void add(Entry entry) {
      entries.add(entry);
      byName.computeIfAbsent(entry.name(), unused -> new ArrayList<>()).add(entry);
      byMeaning.putIfAbsent(entry.meaning(), entry);
    }
  }

  /** The scope that this one's names will join, under a prefix. */
  private record Importer(Scope scope, String prefix) {}

  private final Table table;
  private final int size;
  private final @Nullable Importer importer;

  private Scope(Table table, int size, @Nullable Importer importer) {
    this.table = table;
    this.size = size;
    this.importer = importer;
  }

  /** The empty scope in which a script starts that this one imports. */
  public Scope forImport(String prefix) {
    return new Scope(EMPTY.table, 0, new Importer(this, prefix));
  }

  /**
   * The scope of a theory alone. The later of two things of one kind and name goes by {@code
   * v2.name}.
   */
  public static Scope of(Theory theory) {
    return EMPTY.plus(theory, null);
  }

  /**
   * This scope with what is new in an imported theory. A clash with a name in this scope is an
   * error at that place.
   */
  public Scope plus(Theory theory, @Nullable Place place) {
    List<Entry> offered = new ArrayList<>();
    theory
        .opaqueSorts()
        .forEach(sort -> offered.add(new Entry(0, Kind.TYPE, CopyNames.of(sort), sort)));
    for (Datatype datatype : theory.datatypes()) {
      offered.add(new Entry(0, Kind.TYPE, datatype.name(), datatype));
      for (int i = 0; i < datatype.variants().size(); i++) {
        Variant variant = new Variant(datatype, i);
        offered.add(new Entry(0, Kind.CONSTRUCTOR, datatype.variants().get(i).name(), variant));
        for (int j = 0; j < variant.fields().size(); j++) {
          offered.add(
              new Entry(0, Kind.SELECTOR, variant.fields().get(j).name(), new Field(variant, j)));
        }
      }
    }
    theory.functions().forEach(f -> offered.add(new Entry(0, Kind.FUNCTION, f.name(), f)));
    theory.predicates().stream()
        .filter(p -> !Domain.is(p))
        .forEach(p -> offered.add(new Entry(0, Kind.PREDICATE, CopyNames.of(p), p)));
    return plus(offered, place);
  }

  /** The same for an imported script, whose names are those of its scope. */
  public Scope plus(Scope other, @Nullable Place place) {
    return plus(other.entries(), place);
  }

  /** This scope with a prefix, such as {@code "m."}, before every name. */
  public Scope prefixed(String prefix) {
    Scope scope = EMPTY;
    for (Entry entry : entries()) {
      scope = scope.with(entry.kind(), prefix + entry.name(), entry.meaning());
    }
    return scope;
  }

  /** This scope with other names for some of its predicates, and for their equations. */
  public Scope renamingPredicates(Map<String, String> names) {
    Scope scope = EMPTY;
    for (Entry entry : entries()) {
      boolean meant = entry.kind() == Kind.PREDICATE || entry.kind() == Kind.DEF;
      String name = meant ? names.getOrDefault(entry.name(), entry.name()) : entry.name();
      scope = scope.with(entry.kind(), name, entry.meaning());
    }
    return scope;
  }

  /** The first name that the predicate was given here. */
  public Optional<String> firstName(Predicate predicate) {
    return entry(predicate).map(Entry::name);
  }

  /**
   * This scope with {@code std.name} as the first name of everything. The plain name is then a
   * second one, which gives way to whatever the importer declares.
   */
  public Scope asLibrary() {
    Scope scope = EMPTY;
    for (Entry entry : entries()) {
      if (!entry.name().startsWith(LIBRARY) && !isSecondName(entry)) {
        scope = scope.with(entry.kind(), LIBRARY + entry.name(), entry.meaning());
      }
      scope = scope.with(entry.kind(), entry.name(), entry.meaning());
    }
    return scope;
  }

  /**
   * The name to write: the first, but for a thing of the library whose plain name still means it.
   */
  Optional<Entry> usualEntry(Object meaning) {
    return entry(meaning)
        .map(
            first ->
                first.name().contains(LIBRARY)
                    ? find(first.name().replace(LIBRARY, ""), first.kind())
                        .filter(plain -> plain.meaning().equals(meaning))
                        .orElse(first)
                    : first);
  }

  /** Whether it is a thing of the standard library whose plain name now means another. */
  boolean isHidden(Object meaning) {
    return usualEntry(meaning)
        .filter(entry -> entry.name().startsWith(LIBRARY))
        .flatMap(entry -> find(entry.name().substring(LIBRARY.length()), entry.kind()))
        .isPresent();
  }

  /** This scope with that prefix taken off the names of all that the other scope lacks. */
  public Scope unprefixed(String prefix, Scope other) {
    Scope scope = EMPTY;
    for (Entry entry : entries()) {
      boolean own = entry.name().startsWith(prefix) && other.entry(entry.meaning()).isEmpty();
      scope =
          scope.with(
              entry.kind(), entry.name().substring(own ? prefix.length() : 0), entry.meaning());
    }
    return scope;
  }

  /** This scope with other names, where they are free, for the datatypes that it shares. */
  public Scope renamingShared(Scope other, UnaryOperator<String> rename) {
    Scope scope = EMPTY;
    for (Entry entry : entries()) {
      String wanted =
          other.entry(entry.meaning()).isPresent() && !isKnownByName(entry.meaning())
              ? rename.apply(entry.name())
              : entry.name();
      boolean free =
          find(wanted, entry.kind()).isEmpty() && scope.find(wanted, entry.kind()).isEmpty();
      scope = scope.with(entry.kind(), free ? wanted : entry.name(), entry.meaning());
    }
    return scope;
  }

  /** Whether the logic takes two such things for one if they are declared alike. */
  private static boolean isKnownByName(Object meaning) {
    return meaning instanceof Symbol.Uninterpreted || meaning instanceof Sort.Opaque;
  }

  /** A function or opaque sort to declare under this name, equal to none that goes by another. */
  public <T> T distinct(String name, Function<String, T> make) {
    T meaning = make.apply(name);
    for (int version = 2; goesByAnother(name, meaning); version++) {
      meaning = make.apply("v" + version + "." + name);
    }
    return meaning;
  }

  /** Whether a function or opaque sort of this name would be taken for one with another name. */
  public boolean goesByAnother(String name, Object meaning) {
    return (entry(meaning).isPresent() && !means(name, meaning))
        || (importer != null && importer.scope().goesByAnother(importer.prefix() + name, meaning));
  }

  private boolean means(String name, Object meaning) {
    return named(name).stream().anyMatch(entry -> entry.meaning().equals(meaning));
  }

  /** What arrives again gets its new name too, or a constant would be read as a variable. */
  private Scope again(Entry known, Entry offered, @Nullable Place place) {
    if (means(offered.name(), offered.meaning())) {
      return this;
    }
    if (isKnownByName(known.meaning()) && known.meaning() != offered.meaning()) {
      if (known.kind() == Kind.TYPE) {
        return this;
      }
      throw new InputError(
          place,
          "the function "
              + Spelling.name(offered.name())
              + " cannot be told from "
              + Spelling.name(known.name())
              + "; import the file that declares it under a prefix of its own, with 'as m'");
    }
    return find(offered.name(), offered.kind()).isPresent()
        ? this
        : with(offered.kind(), offered.name(), offered.meaning());
  }

  private Scope plus(List<Entry> offered, @Nullable Place place) {
    Scope scope = this;
    Map<List<Object>, Integer> versions = new HashMap<>();
    for (Entry entry : offered) {
      Optional<Entry> known = scope.entry(entry.meaning());
      if (known.isPresent()) {
        scope = scope.again(known.get(), entry, place);
        continue;
      }
      if (entry.kind() != Kind.SELECTOR && isTaken(entry.name(), entry.kind())) {
        throw new InputError(
            place,
            taken(entry.kind(), entry.name()) + "; import the file under a prefix, with 'as m'");
      }
      // A prefix, since the labels of Domain's clauses ignore one.
      String name = entry.name();
      while (scope.isTaken(name, entry.kind())) {
        name =
            "v"
                + (1 + versions.merge(List.of(entry.kind(), entry.name()), 1, Integer::sum))
                + "."
                + entry.name();
      }
      scope = scope.with(entry.kind(), name, entry.meaning());
    }
    return scope;
  }

  /** All that is declared, in order. Takes time in proportion to it. */
  public Theory theory() {
    return new Theory(
        meanings(Sort.Opaque.class),
        meanings(Datatype.class),
        meanings(Symbol.Uninterpreted.class),
        meanings(Predicate.class));
  }

  /** The same without the standard library. */
  public Theory ownTheory() {
    Theory all = theory();
    return new Theory(
        all.opaqueSorts(), own(all.datatypes()), all.functions(), own(all.predicates()));
  }

  private <T> List<T> own(List<T> meanings) {
    return meanings.stream().filter(meaning -> !isFromLibrary(meaning)).toList();
  }

  private boolean isFromLibrary(Object meaning) {
    return entry(meaning).filter(first -> first.name().startsWith(LIBRARY)).isPresent();
  }

  public Optional<TypeAlias> alias(String name) {
    return find(name, Kind.TYPE)
        .map(Entry::meaning)
        .filter(TypeAlias.class::isInstance)
        .map(TypeAlias.class::cast);
  }

  public Optional<Predicate> predicate(String name) {
    return find(name, Kind.PREDICATE).map(entry -> (Predicate) entry.meaning());
  }

  /**
   * Whether the predicate's name stands for all its instances. In an export it does not: each
   * instance has a name of its own, and each type variable is declared.
   */
  public boolean isPolymorphic(Predicate predicate) {
    List<Sort> variables = predicate.general().typeArguments();
    return !variables.isEmpty()
        && !Domain.is(predicate)
        && entry(variables.get(0)).isEmpty()
        && (predicate.general().equals(predicate) || entry(predicate).isEmpty());
  }

  /** The equations that the predicate was made of, if it is the function of a {@code def}. */
  public Optional<FunctionSource> source(Predicate predicate) {
    return entry(predicate.general())
        .flatMap(entry -> find(entry.name(), Kind.DEF))
        .map(entry -> (FunctionSource) entry.meaning())
        .filter(source -> source.function().equals(predicate.general()));
  }

  /** Whether some {@code def} has a parameter that a function can be passed for. */
  public boolean takesFunctions() {
    return sources().stream()
        .flatMap(source -> source.function().sorts().stream())
        .anyMatch(Sort.Array.class::isInstance);
  }

  public List<FunctionSource> sources() {
    return meanings(FunctionSource.class);
  }

  public Scope remembering(FunctionSource source) {
    return with(Kind.DEF, source.function().name(), source);
  }

  /** The declared names of these kinds, in order, for completion. */
  public List<String> names(Kind... kinds) {
    List<Kind> wanted = List.of(kinds);
    return entries().stream()
        .filter(entry -> wanted.contains(entry.kind()))
        .map(Entry::name)
        .toList();
  }

  public Scope declare(Kind kind, Token name, Object meaning) {
    return declare(kind, name.text(), name.place(), meaning);
  }

  public Scope declare(Kind kind, String name, Place place, Object meaning) {
    if (isTaken(name, kind)) {
      throw new InputError(
          place,
          taken(kind, name)
              + (kind == Kind.PREDICATE ? "; all its clauses must stand in that declaration" : ""));
    }
    return with(kind, name, meaning);
  }

  public InputError unknown(Place place, String name, Kind kind) {
    return new InputError(
        place,
        "unknown "
            + kind.word()
            + " "
            + Spelling.name(name)
            + Spelling.suggestion(name, names(kind)));
  }

  public Optional<Entry> find(String name, Kind kind) {
    return named(name).stream().filter(entry -> entry.kind() == kind).findFirst();
  }

  /** What the name can mean in a term or atom. */
  public List<Entry> values(String name) {
    return named(name).stream()
        .filter(entry -> entry.kind() != Kind.TYPE && entry.kind() != Kind.DEF)
        .toList();
  }

  /**
   * Whether the name means something without arguments, and so cannot be a variable without its
   * sigil.
   */
  public boolean isConstant(String name) {
    return values(name).stream()
        .anyMatch(
            entry ->
                entry.arity() == 0
                    || (entry.meaning() instanceof Predicate p
                        && p.arity() == 1
                        && source(p).isPresent()));
  }

  Optional<Entry> entry(Object meaning) {
    synchronized (table) {
      return Optional.ofNullable(table.byMeaning.get(meaning))
          .filter(entry -> entry.position() < size);
    }
  }

  private boolean isTaken(String name, Kind kind) {
    return find(name, kind).filter(entry -> !isSecondName(entry)).isPresent();
  }

  private boolean isSecondName(Entry entry) {
    return entry(entry.meaning()).orElseThrow().position() < entry.position();
  }

  /** A second name gives way to a first one. */
  private List<Entry> named(String name) {
    List<Entry> all;
    synchronized (table) {
      all =
          table.byName.getOrDefault(name, List.of()).stream()
              .filter(entry -> entry.position() < size)
              .toList();
    }
    return all.size() < 2
        ? all
        : all.stream()
            .filter(
                entry ->
                    !isSecondName(entry)
                        || all.stream()
                            .allMatch(
                                other ->
                                    isSecondName(other)
                                        || (other.kind() == Kind.TYPE)
                                            != (entry.kind() == Kind.TYPE)))
            .toList();
  }

  private List<Entry> entries() {
    synchronized (table) {
      return List.copyOf(table.entries.subList(0, size));
    }
  }

  private <T> List<T> meanings(Class<T> type) {
    return entries().stream()
        .map(Entry::meaning)
        .filter(type::isInstance)
        .distinct()
        .map(type::cast)
        .toList();
  }

  private Scope with(Kind kind, String name, Object meaning) {
    synchronized (table) {
      Table grown = table;
      if (size == 0 || size < table.entries.size()) {
        grown = new Table();
        entries().forEach(grown::add);
      }
      grown.add(new Entry(size, kind, name, meaning));
      return new Scope(grown, size + 1, importer);
    }
  }

  private static String taken(Kind kind, String name) {
    return "the " + kind.word() + " " + Spelling.name(name) + " is already declared";
  }
}
