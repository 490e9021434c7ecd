package org.inkhorn.server.names.index;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.shell.NameKind;
import org.jspecify.annotations.Nullable;

/**
 * Something that has a name. It is known by its file and its number there, so it is equal to itself
 * in a text where it has been renamed. It changes only while its own file is being indexed.
 */
public final class Entity {
  /** What the kind leaves unsaid. */
  public enum Trait {
    /** A function by equations, which is a predicate too. */
    DEF,
    /** Its name follows from a rule, as {@code Cons_1}, {@code c2} and {@code f.total} do. */
    GENERATED,
    /** A variable that stands for a function, or an alias of an array type. */
    ARRAY,
    /** A variable of an inner quantifier or of {@code fun}, which no step can name for sure. */
    INNER,
    /** A variable of a conclusion's {@code exists}. */
    WITNESS,
    /** A statement that may fall into several claims, of which each has only some variables. */
    SPLIT
  }

  private final IndexedText source;
  private final int number;
  private final NameKind kind;
  private final String name;
  private final Span nameSpan;
  private final @Nullable Entity owner;

  final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  final List<Entity> members = new ArrayList<>();

  /** For a function, the positions of the parameters that are functions. */
  final Set<Integer> functionParameters = new HashSet<>();

  /** For a parameter of a tactic, the ways in which the body uses it. */
  final Set<ArgumentRole> roles = EnumSet.noneOf(ArgumentRole.class);

  /** For a claim, those that are stated together with it, and itself. */
  List<Entity> group = List.of();

  int arity;
  Span declaration;
  int end;

  /** How a generated or foreign thing is shown, since it has no declaration to quote. */
  String description = "";

  Entity(
      IndexedText source,
      int number,
      NameKind kind,
      String name,
      Span nameSpan,
      @Nullable Entity owner) {
    this.source = source;
    this.number = number;
    this.kind = kind;
    this.name = name;
    this.nameSpan = nameSpan;
    this.owner = owner;
    this.declaration = nameSpan;
  }

  public IndexedText source() {
    return source;
  }

  public NameKind kind() {
    return kind;
  }

  /** As declared, without the prefix of any import. */
  public String name() {
    return name;
  }

  public Span nameSpan() {
    return nameSpan;
  }

  /** The type of a constructor, the predicate of a clause, the claim of a variable, and so on. */
  public Optional<Entity> owner() {
    return Optional.ofNullable(owner);
  }

  /** All that it owns, in order. */
  public List<Entity> members() {
    return List.copyOf(members);
  }

  public List<Entity> group() {
    return List.copyOf(group);
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public boolean isPredicate() {
    return kind == NameKind.PREDICATE || is(Trait.DEF);
  }

  public boolean takesFunctions() {
    return !functionParameters.isEmpty();
  }

  public Span declaration() {
    return declaration;
  }

  /** The declaration, with its proof if it has one. */
  public Span extent() {
    return new Span(declaration.start(), Math.max(end, declaration.end()));
  }

  /** The declaration as it is written. */
  public String text() {
    return description.isEmpty()
        ? source.text().substring(declaration.start(), declaration.end()).replaceAll("\r\n?", "\n")
        : description;
  }

  List<Entity> members(NameKind wanted, String called) {
    return members.stream().filter(m -> m.kind == wanted && m.name.equals(called)).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Entity that
        && number == that.number
        && source.file().equals(that.source.file());
  }

  @Override
  public int hashCode() {
    return source.file().hashCode() * 31 + number;
  }

  @Override
  public String toString() {
    return kind + " " + name;
  }
}
