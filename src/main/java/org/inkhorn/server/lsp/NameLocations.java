package org.inkhorn.server.lsp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Range;
import org.inkhorn.server.document.Documents;
import org.inkhorn.server.lsp.protocol.ColumnUnit;
import org.inkhorn.server.lsp.protocol.LineIndex;
import org.inkhorn.server.lsp.protocol.ProtocolErrors;
import org.inkhorn.server.names.NameLocation;
import org.inkhorn.server.names.Names;
import org.inkhorn.workspace.interpreter.StandardLibrary;

/** Turns the places of names, in any file, into locations that an editor can open. */
final class NameLocations {
  private final Documents documents;
  private final EditorFiles files;
  private final ColumnUnit unit;
  private final Path libraryFolder;

  NameLocations(Documents documents, EditorFiles files, ColumnUnit unit, Path libraryFolder) {
    this.documents = documents;
    this.files = files;
    this.unit = unit;
    this.libraryFolder = libraryFolder;
  }

  private record Target(String uri, LineIndex lines) {}

  List<Location> of(List<NameLocation> places) {
    Map<Path, Target> targets = new HashMap<>();
    List<Location> locations = new ArrayList<>();
    for (NameLocation place : places) {
      Target target = targets.computeIfAbsent(place.file(), unused -> target(place));
      locations.add(new Location(target.uri(), range(place, target.lines())));
    }
    return locations;
  }

  static Range range(NameLocation place, LineIndex lines) {
    return new Range(
        lines.position(place.line(), place.column()),
        lines.position(place.line(), place.endColumn()));
  }

  private Target target(NameLocation place) {
    if (place.library()) {
      String text = Names.libraryText(place.file());
      String part = place.file().toString().substring(StandardLibrary.SCHEME.length());
      return new Target(files.uriOf(libraryCopy(part, text)), new LineIndex(text, unit));
    }
    return new Target(
        files.uriOf(place.file()),
        files
            .at(place.file())
            .map(file -> file.now().lines())
            .orElseGet(() -> new LineIndex(documents.read(place.file()).source().text(), unit)));
  }

  /**
   * The library is in the jar, which an editor cannot open. A copy is named after its text, so that
   * it is never written over, whichever versions of Inkhorn share the folder.
   */
  private Path libraryCopy(String part, String text) {
    Path folder = libraryFolder.resolve(Integer.toHexString(text.hashCode()));
    Path copy = folder.resolve(part + ".ih");
    try {
      if (!Files.exists(copy)) {
        Path draft = Files.createTempFile(Files.createDirectories(folder), part, ".part");
        Files.writeString(draft, text);
        Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
        var unused = copy.toFile().setReadOnly();
      }
      return copy;
    } catch (IOException failure) {
      throw ProtocolErrors.refused("cannot write a copy of the standard library in " + folder);
    }
  }
}
