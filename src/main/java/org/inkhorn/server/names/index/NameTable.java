package org.inkhorn.server.names.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.shell.NameKind;
import org.inkhorn.syntax.scope.Scope;

/**
 * The names of one file, with those that it imports. It follows {@link Scope}: a second name, such
 * as the plain name of a thing in the library, gives way to a first one.
 */
public final class NameTable {
  /** Names in different spaces never meet. */
  public enum Space {
    TYPES,
    VALUES,
    LEMMAS,
    TACTICS
  }

  /** A stretch of a name, and what it refers to. */
  public record Part(Entity entity, int from, int to) {}

  /**
   * A name for the entity of its last part. The other parts are what the name is made from: the
   * prefix of an import, or the function in {@code f.total}.
   *
   * @param since the offset from which the name can be used
   */
  public record Entry(Space space, String name, List<Part> parts, boolean second, int since) {
    public Entity entity() {
      return parts.get(parts.size() - 1).entity();
    }

    public boolean mentions(Entity entity) {
      return parts.stream().anyMatch(part -> part.entity().equals(entity));
    }

    /** This name with more after it, which stands for another entity. */
    Entry extended(Space other, String joint, String rest, Entity entity, boolean yields) {
      String longer = name + joint + rest;
      List<Part> all = new ArrayList<>(parts);
      all.add(new Part(entity, longer.length() - rest.length(), longer.length()));
      return new Entry(other, longer, all, yields, since);
    }

    Entry prefixed(String prefix, List<Part> lead, boolean yields, int offset) {
      List<Part> all = new ArrayList<>(lead);
      int shift = prefix.length();
      parts.forEach(p -> all.add(new Part(p.entity(), p.from() + shift, p.to() + shift)));
      return new Entry(space, prefix + name, all, yields, offset);
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, List<Entry>> byName = new HashMap<>();
  private final Set<Entity> named = new HashSet<>();
  private final Map<String, Set<Entity>> labels = new HashMap<>();
  private int labelsRead;

  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  /** Every entry of this name, whether it is hidden or not. */
  public List<Entry> all(Space space, String name) {
    return byName.getOrDefault(name, List.of()).stream().filter(e -> e.space() == space).toList();
  }

  /** The names that the entity goes by in this file. */
  public List<String> namesOf(Entity entity) {
    return entries.stream().filter(e -> e.entity().equals(entity)).map(Entry::name).toList();
  }

  /** What the name means, after all that has been added so far. */
  public List<Entry> meanings(Space space, String name) {
    List<Entry> all = all(space, name);
    return all.size() < 2 || all.stream().allMatch(Entry::second)
        ? all
        : all.stream().filter(entry -> !entry.second()).toList();
  }

  Optional<Entry> type(String name) {
    return meanings(Space.TYPES, name).stream().findFirst();
  }

  Optional<Entry> predicate(String name) {
    return meanings(Space.VALUES, name).stream().filter(e -> e.entity().isPredicate()).findFirst();
  }

  Optional<Entry> constructor(String name) {
    return meanings(Space.VALUES, name).stream()
        .filter(entry -> entry.entity().kind() == NameKind.CONSTRUCTOR)
        .findFirst();
  }

  /** A later definition hides an earlier one. */
  Optional<Entry> tactic(String name) {
    return all(Space.TACTICS, name).stream().reduce((earlier, later) -> later);
  }

  /** The constructors and clauses of this name, whatever prefix their owners have here. */
  List<Entity> labelled(String label) {
    for (; labelsRead < entries.size(); labelsRead++) {
      Entity entity = entries.get(labelsRead).entity();
      for (Entity member : entity.members) {
        if (member.kind() == NameKind.CONSTRUCTOR || member.kind() == NameKind.CLAUSE) {
          labels.computeIfAbsent(member.name(), unused -> new LinkedHashSet<>()).add(member);
        }
      }
    }
    return List.copyOf(labels.getOrDefault(label, Set.of()));
  }

  Entry add(Space space, Entity entity, int since) {
    Part whole = new Part(entity, 0, entity.name().length());
    return add(new Entry(space, entity.name(), List.of(whole), false, since));
  }

  Entry add(Entry entry) {
    List<Entry> namesakes = byName.computeIfAbsent(entry.name(), unused -> new ArrayList<>(1));
    if (entry.space() == Space.TACTICS
        || namesakes.stream().noneMatch(known -> known.entity().equals(entry.entity()))) {
      namesakes.add(entry);
      entries.add(entry);
      named.add(entry.entity());
    }
    return entry;
  }

  /** Joins the names of an imported file. {@code lead} has the part for the prefix, if any. */
  void include(FileIndex module, String prefix, List<Part> lead, int since) {
    boolean library = module.source().origin() == IndexedText.Origin.LIBRARY;
    for (Entry entry : module.names().entries) {
      boolean scoped = entry.space() == Space.TYPES || entry.space() == Space.VALUES;
      if (library && scoped && !entry.second() && !entry.name().startsWith(Scope.LIBRARY)) {
        add(entry.prefixed(prefix + Scope.LIBRARY, lead, false, since));
      }
      boolean second = scoped ? named.contains(entry.entity()) : library || entry.second();
      add(entry.prefixed(prefix, lead, second, since));
    }
  }
}
