package org.inkhorn.server.names;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.document.text.TextEdit;
import org.inkhorn.server.names.index.Entity;
import org.inkhorn.server.names.index.FileIndex;
import org.inkhorn.server.names.index.Indexes;
import org.inkhorn.server.names.index.NameTable;
import org.inkhorn.server.names.index.Occurrence;
import org.inkhorn.shell.NameKind;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;

/**
 * Renames one entity. The edited texts are indexed again, and every name in them must refer to what
 * it did before: that finds each capture, by the very rules that resolve names. {@link
 * RenameHazards} has what an index cannot see.
 */
final class Renaming {
  private final Project project;
  private final Entity target;
  private final String name;

  /** The file that declares the target, and those that import it. */
  private final List<FileIndex> files;

  Renaming(Project project, List<FileIndex> files, Entity target, String name) {
    this.project = project;
    this.files = files;
    this.target = target;
    this.name = name;
  }

  List<FileEdits> edits() {
    requireNoSibling();
    List<FileEdits> all = new ArrayList<>();
    Map<Path, String> changed = new HashMap<>();
    for (FileIndex file : files) {
      requireAlone(file, true);
      FileEdits edits = editsOf(file);
      if (!edits.edits().isEmpty()) {
        all.add(edits);
        changed.put(file.source().file(), edits.result());
      }
    }
    Indexes after = project.after(changed);
    for (FileIndex file : files) {
      FileIndex renamed = after.of(project.path(file.source())).orElseThrow();
      requireAlone(renamed, false);
      requireSameMeanings(file, renamed);
    }
    new RenameHazards(project, files, target, name).check();
    return all;
  }

  private boolean isRenamed(FileIndex file, Occurrence occurrence) {
    if (!occurrence.candidates().contains(target)) {
      return false;
    }
    Project.Referents referents = project.referents(file, occurrence);
    if (!referents.certain()) {
      throw new RenameRefused(
          "it cannot be told whether %s at %s means this %s%s"
              .formatted(
                  Spelling.name(occurrence.name()),
                  project.place(file.source(), occurrence.span()),
                  target.kind().word(),
                  occurrence.position() == Occurrence.Position.CASE
                      ? "; open that file, and try again once that line is checked"
                      : ", since that depends on the goal"));
    }
    return referents.entities().contains(target);
  }

  private FileEdits editsOf(FileIndex file) {
    Map<Token, List<Occurrence>> byToken = new LinkedHashMap<>();
    file.occurrences().stream()
        .filter(occurrence -> isRenamed(file, occurrence))
        .forEach(part -> byToken.computeIfAbsent(part.token(), t -> new ArrayList<>()).add(part));
    List<TextEdit> edits = new ArrayList<>();
    byToken.forEach(
        (token, parts) -> {
          if (token.kind() == Token.Kind.WORD && Spelling.name(name).equals(name)) {
            parts.forEach(part -> edits.add(new TextEdit(part.span(), name)));
          } else {
            edits.add(new TextEdit(new Span(token.start(), token.end()), respelt(token, parts)));
          }
        });
    return new FileEdits(
        project.path(file.source()),
        file.source().text(),
        project.snapshot(file.source()).map(Snapshot::version).orElse(null),
        edits);
  }

  /** The last dot stays outside any quotes, since it parts a clause from its predicate. */
  private String respelt(Token token, List<Occurrence> parts) {
    StringBuilder text = new StringBuilder(token.text());
    int lastPart = token.lastPart();
    for (int i = parts.size() - 1; i >= 0; i--) {
      Occurrence part = parts.get(i);
      text.replace(part.from(), part.to(), name);
      if (part.from() < token.lastPart()) {
        lastPart =
            part.to() > token.lastPart() ? 0 : lastPart + name.length() - part.name().length();
      }
    }
    if (token.kind() == Token.Kind.VARIABLE) {
      return "?" + Spelling.part(text.toString(), false);
    }
    return lastPart <= 0
        ? Spelling.name(text.toString())
        : Spelling.name(text.substring(0, lastPart - 1))
            + "."
            + Spelling.part(text.substring(lastPart), false);
  }

  /**
   * No name that is made from the target's may stand for something else too. Before the rename,
   * that is asked only of two declarations that an import may take for one.
   */
  private void requireAlone(FileIndex file, boolean before) {
    NameTable names = file.names();
    for (NameTable.Entry entry : names.entries()) {
      if (!entry.mentions(target)) {
        continue;
      }
      for (NameTable.Entry other : names.all(entry.space(), entry.name())) {
        Entity rival = other.entity();
        if (other.mentions(target)) {
          continue;
        }
        if (!before) {
          throw taken(entry.name(), rival);
        }
        if (!other.second() && rival.kind() == target.kind() && rival.kind() != NameKind.TACTIC) {
          throw new RenameRefused(
              "%s is also declared at %s, and the two may be taken for one"
                  .formatted(Spelling.name(entry.name()), placeOf(rival)));
        }
      }
    }
  }

  /** Clauses, variables and named premises are in no table, but meet the others of their owner. */
  private void requireNoSibling() {
    for (Entity sibling : target.owner().map(Entity::members).orElse(List.of())) {
      if (sibling.kind() == target.kind()
          && sibling.name().equals(name)
          && !sibling.is(Entity.Trait.INNER)
          && !target.is(Entity.Trait.INNER)) {
        throw taken(name, sibling);
      }
    }
  }

  private RenameRefused taken(String spelt, Entity rival) {
    return new RenameRefused(
        "the name %s is taken by the %s at %s"
            .formatted(Spelling.name(spelt), rival.kind().word(), placeOf(rival)));
  }

  private String placeOf(Entity entity) {
    return project.place(entity.source(), entity.nameSpan());
  }

  private void requireSameMeanings(FileIndex file, FileIndex renamed) {
    List<Occurrence> before = file.occurrences();
    List<Occurrence> after = renamed.occurrences();
    for (int i = 0; i < Math.max(before.size(), after.size()); i++) {
      Occurrence old = before.get(Math.min(i, before.size() - 1));
      if (i >= before.size() || i >= after.size() || !meansTheSame(file, old, after.get(i))) {
        throw new RenameRefused(
            "the name %s would be captured: %s at %s would no longer mean what it does now"
                .formatted(
                    Spelling.name(name),
                    Spelling.name(old.name()),
                    project.place(file.source(), old.span())));
      }
    }
  }

  private boolean meansTheSame(FileIndex file, Occurrence old, Occurrence now) {
    if (isRenamed(file, old)) {
      return old.position() == now.position() && now.certain() && now.candidates().contains(target);
    }
    return old.position() == now.position()
        && old.candidates().stream()
            .filter(e -> !e.equals(target))
            .toList()
            .equals(now.candidates());
  }
}
