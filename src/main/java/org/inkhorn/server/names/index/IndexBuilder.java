package org.inkhorn.server.names.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.names.index.NameTable.Entry;
import org.inkhorn.server.names.index.Occurrence.Position;
import org.inkhorn.shell.NameKind;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.Token;
import org.jspecify.annotations.Nullable;

/** Gathers the index of one file, as its commands are read in order. */
final class IndexBuilder {
  final NameTable names = new NameTable();

  private final IndexedText source;
  private final List<Entity> entities = new ArrayList<>();
  private final List<Occurrence> occurrences = new ArrayList<>();
  private Position position = Position.DECLARATION;
  private @Nullable Entity within;

  IndexBuilder(IndexedText source) {
    this.source = source;
  }

  static Span span(Token token) {
    return new Span(token.start(), token.end());
  }

  /** Says where the names stand that are noted from now on. */
  void enter(Position where, @Nullable Entity owner) {
    position = where;
    within = owner;
  }

  Entity entity(NameKind kind, String name, Span nameSpan, @Nullable Entity owner) {
    Entity entity = new Entity(source, entities.size(), kind, name, nameSpan, owner);
    entities.add(entity);
    if (owner != null) {
      owner.members.add(entity);
    }
    return entity;
  }

  Entity generated(NameKind kind, String name, Span near, Entity owner) {
    Entity entity = entity(kind, name, near, owner);
    entity.traits.add(Entity.Trait.GENERATED);
    return entity;
  }

  Entity declare(NameKind kind, Token name, @Nullable Entity owner) {
    Entity entity = entity(kind, name.text(), span(name), owner);
    note(name, 0, name.text().length(), Position.DECLARING, List.of(entity), true);
    return entity;
  }

  void use(Token token, Entity entity) {
    use(token, List.of(entity), true);
  }

  void use(Token token, List<Entity> candidates, boolean certain) {
    usePart(token, 0, token.text().length(), candidates, certain);
  }

  /** Notes each part of a name that the token starts with. */
  void use(Token token, Entry entry) {
    entry.parts().forEach(p -> usePart(token, p.from(), p.to(), List.of(p.entity()), true));
  }

  void use(Token token, Optional<Entry> entry) {
    entry.ifPresentOrElse(found -> use(token, found), () -> unknown(token));
  }

  void unknown(Token token) {
    use(token, List.of(), false);
  }

  void usePart(Token token, int from, int to, List<Entity> candidates, boolean certain) {
    note(token, from, to, position, candidates, certain);
  }

  void note(Token token, int from, int to, Position at, List<Entity> candidates, boolean certain) {
    occurrences.add(
        new Occurrence(token, from, to, at, candidates, certain && candidates.size() == 1, within));
  }

  FileIndex build(List<FileIndex.Import> imports, List<Command> commands) {
    occurrences.sort(
        Comparator.comparingInt((Occurrence each) -> each.token().start())
            .thenComparingInt(Occurrence::from));
    return new FileIndex(
        source, names, List.copyOf(entities), List.copyOf(occurrences), imports, commands);
  }
}
