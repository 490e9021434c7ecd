package org.inkhorn.server.names;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.server.document.Documents;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.names.index.Entity;
import org.inkhorn.server.names.index.FileIndex;
import org.inkhorn.server.names.index.IndexedText;
import org.inkhorn.server.names.index.Indexes;
import org.inkhorn.server.names.index.Occurrence;
import org.inkhorn.syntax.parse.Spelling;

/**
 * Answers questions about the names in open documents. Any thread may ask, and no answer waits for
 * the checker. Offsets count UTF-16 units in the editor's text.
 */
public final class Names {
  private final Documents documents;
  private final Indexes.Cache cache = new Indexes.Cache();
  private final ImportGraph graph = new ImportGraph();
  private volatile List<Path> folders = List.of();

  public Names(Documents documents) {
    this.documents = documents;
  }

  /**
   * Sets the folders whose scripts count for references and rename though they are not open. For a
   * document that lies in none of them, its own folder counts too.
   */
  public void searchIn(List<Path> workspace) {
    folders = List.copyOf(workspace);
  }

  /** The text of a file that a {@link NameLocation} says is in the library. */
  public static String libraryText(Path file) {
    return Indexes.library(file.toString().replace('-', ':')).orElseThrow().text();
  }

  public Optional<NameHover> hover(Snapshot snapshot, int offset) {
    Project project = project(snapshot);
    FileIndex file = project.current();
    return file.at(offset)
        .flatMap(name -> new Hovers(snapshot, file, name).of(entityAt(project, offset)));
  }

  /** On the path of an import, it is the start of that file. */
  public Optional<NameLocation> definition(Snapshot snapshot, int offset) {
    Project project = project(snapshot);
    return project.current().imports().stream()
        .filter(each -> each.span().start() <= offset && offset <= each.span().end())
        .flatMap(each -> each.module().stream())
        .map(module -> project.locate(module.source(), new Span(0, 0), true))
        .findFirst()
        .or(
            () ->
                entityAt(project, offset)
                    .map(entity -> project.locate(entity.source(), entity.nameSpan(), true)));
  }

  /** A name of which only a goal can tell what it means counts if it may be a reference. */
  public List<NameLocation> references(Snapshot snapshot, int offset, boolean withDeclaration) {
    Project project = project(snapshot);
    return entityAt(project, offset).stream()
        .flatMap(
            entity ->
                users(project, entity, importers(project, snapshot, entity)).stream()
                    .flatMap(file -> locations(project, file, entity)))
        .filter(location -> withDeclaration || !location.declares())
        .toList();
  }

  /** The references within the document. */
  public List<NameLocation> highlights(Snapshot snapshot, int offset) {
    Project project = project(snapshot);
    return entityAt(project, offset).stream()
        .flatMap(entity -> locations(project, project.current(), entity))
        .toList();
  }

  /** Throws {@link RenameRefused} unless there is something to rename at the offset. */
  public RenameTarget prepareRename(Snapshot snapshot, int offset) {
    Project project = project(snapshot);
    Entity entity = renamable(project, offset);
    return new RenameTarget(
        project.current().at(offset).orElseThrow().span(), Spelling.name(entity.name()));
  }

  /** Changes no file itself. Throws {@link RenameRefused}. */
  public List<FileEdits> rename(Snapshot snapshot, int offset, String newName) {
    Project project = project(snapshot);
    Entity entity = renamable(project, offset);
    String name = NewNames.read(newName, entity);
    if (name.equals(entity.name())) {
      return List.of();
    }
    ImportGraph.Importers importers = importers(project, snapshot, entity);
    if (!importers.complete()) {
      throw new RenameRefused(
          "the workspace has too many files to find all that import this one; open a smaller folder");
    }
    return new Renaming(project, users(project, entity, importers), entity, name).edits();
  }

  public List<OutlineEntry> outline(Snapshot snapshot) {
    return Outline.of(project(snapshot).current());
  }

  public Completions complete(Snapshot snapshot, int offset) {
    return new Completer(project(snapshot), snapshot, offset).completions();
  }

  private Project project(Snapshot snapshot) {
    return new Project(documents, cache, snapshot);
  }

  private static Optional<Entity> entityAt(Project project, int offset) {
    FileIndex file = project.current();
    return file.at(offset).flatMap(name -> project.referents(file, name).only());
  }

  private static Entity renamable(Project project, int offset) {
    Occurrence name =
        project
            .current()
            .at(offset)
            .orElseThrow(() -> new RenameRefused("there is no name here to rename"));
    Entity entity =
        entityAt(project, offset)
            .orElseThrow(
                () ->
                    new RenameRefused(
                        Spelling.name(name.name())
                            + (name.candidates().size() > 1
                                ? " may mean several things here; rename it where it is declared"
                                : " has no declaration: it is built in, named by a step, or unknown")));
    NewNames.requireRenamable(entity);
    return entity;
  }

  private ImportGraph.Importers importers(Project project, Snapshot snapshot, Entity entity) {
    List<Path> roots = new ArrayList<>(folders);
    Stream<Path> homes =
        entity.source().origin() == IndexedText.Origin.SCRIPT
            ? Stream.of(snapshot.path(), project.path(entity.source()))
            : Stream.of(snapshot.path());
    homes
        .flatMap(home -> Stream.ofNullable(home.toAbsolutePath().getParent()))
        .forEach(
            folder -> {
              if (roots.stream().noneMatch(folder::startsWith) && project.allows(folder)) {
                roots.add(folder);
              }
            });
    return graph.of(entity.source().file(), project.openFiles(), roots, project::text);
  }

  /** The file that declares the entity, and all that import it. */
  private static List<FileIndex> users(
      Project project, Entity entity, ImportGraph.Importers importers) {
    List<FileIndex> known = new ArrayList<>(List.of(project.current()));
    Stream.concat(importers.files().stream(), project.openFiles().stream())
        .forEach(file -> project.indexes().of(file).ifPresent(known::add));
    Path home = entity.source().file();
    boolean everywhere = home.equals(Indexes.standardTactics().source().file());
    return Project.withImports(known).stream()
        .filter(
            file ->
                everywhere
                    || Project.withImports(List.of(file)).stream()
                        .anyMatch(reached -> reached.source().file().equals(home)))
        .toList();
  }

  private static Stream<NameLocation> locations(Project project, FileIndex file, Entity entity) {
    return file.occurrences().stream()
        .filter(name -> name.candidates().contains(entity))
        .filter(name -> project.referents(file, name).entities().contains(entity))
        .map(
            name ->
                project.locate(
                    file.source(), name.span(), name.position() == Occurrence.Position.DECLARING));
  }
}
