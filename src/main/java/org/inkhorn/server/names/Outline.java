package org.inkhorn.server.names;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.names.index.Entity;
import org.inkhorn.server.names.index.FileIndex;
import org.inkhorn.server.names.index.IndexedText;
import org.inkhorn.shell.NameKind;
import org.inkhorn.shell.Suggestion;
import org.inkhorn.syntax.parse.Spelling;

/** The declarations of a file, each with its parts, and a proof with the lemmas stated in it. */
final class Outline {
  private static final Set<NameKind> LOCAL =
      Set.of(NameKind.VARIABLE, NameKind.TYPE_VARIABLE, NameKind.ATOM, NameKind.MODULE);

  private static final int DEEPEST = 50;

  private final List<Entity> entities;
  private int next;

  private Outline(List<Entity> entities) {
    this.entities = entities;
  }

  static List<OutlineEntry> of(FileIndex file) {
    if (file.source().origin() == IndexedText.Origin.FOREIGN) {
      return List.of();
    }
    List<Entity> declared =
        file.entities().stream()
            .filter(e -> e.owner().isEmpty() && !LOCAL.contains(e.kind()))
            .toList();
    return new Outline(declared).before(Integer.MAX_VALUE, 0);
  }

  /** The next declarations, as long as they end by this offset. */
  private List<OutlineEntry> before(int end, int depth) {
    List<OutlineEntry> entries = new ArrayList<>();
    while (next < entities.size() && entities.get(next).extent().end() <= end && depth < DEEPEST) {
      Entity entity = entities.get(next++);
      entries.add(entry(entity, before(entity.extent().end(), depth + 1)));
    }
    return entries;
  }

  private static OutlineEntry entry(Entity entity, List<OutlineEntry> within) {
    List<OutlineEntry> children = new ArrayList<>();
    entity.members().stream()
        .filter(member -> !LOCAL.contains(member.kind()) && !member.is(Entity.Trait.GENERATED))
        .forEach(member -> children.add(entry(member, List.of())));
    children.addAll(within);
    return new OutlineEntry(
        Spelling.name(entity.name()),
        entity.kind(),
        detail(entity),
        entity.extent(),
        entity.nameSpan(),
        children);
  }

  /** What follows the name in one short line: a claim, or a signature without its clauses. */
  static String detail(Entity entity) {
    Span name = entity.nameSpan();
    boolean written =
        entity.source().origin() != IndexedText.Origin.FOREIGN
            && entity.declaration().end() > name.end();
    int end =
        entity.members().stream()
            .filter(member -> member.kind() == NameKind.CLAUSE)
            .mapToInt(clause -> clause.declaration().start())
            .findFirst()
            .orElse(entity.declaration().end());
    String rest =
        written
            ? entity.source().text().substring(name.end(), end).replaceAll("(?m)--.*$", "")
            : "";
    String plain = rest.strip().replaceFirst("^:", "").replaceFirst("[.|]$", "");
    String role = entity.kind().word() + entity.owner().map(o -> " of " + o.name()).orElse("");
    return new Suggestion("", entity.kind(), plain.isBlank() ? role : plain).detail();
  }
}
