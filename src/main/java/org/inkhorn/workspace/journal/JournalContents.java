package org.inkhorn.workspace.journal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.ScriptFormat;
import org.inkhorn.tactic.kept.StepsText;
import org.inkhorn.workspace.files.CaseMove;
import org.inkhorn.workspace.files.SearchReplay;
import org.inkhorn.workspace.files.SeenFiles;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.files.TypedLine;
import org.jspecify.annotations.Nullable;

/** What a journal holds, and its format: one JSON object a line, as docs/keeping.md describes. */
final class JournalContents {
  /** The lines of each command. The first entry has only comments, and cannot be undone. */
  final List<List<TypedLine>> commands = new ArrayList<>(List.of(List.of()));

  final Map<Path, SeenFiles.Sight> files = new HashMap<>();

  /** The commands after this one are undone. */
  int at;

  /** Whether records had to be left out, other than a last one that was cut short. */
  boolean damaged;

  private final Path folder;
  private final @Nullable Path file;

  private JournalContents(Path folder, @Nullable Path file) {
    this.folder = folder;
    this.file = file;
  }

  /** The working folder of the REPL. */
  Path folder() {
    return folder;
  }

  /** The file that the REPL was started on. */
  Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** The start of the latest command that is not undone. */
  Optional<String> latest() {
    return at == 0 ? Optional.empty() : Optional.of(Session.summary(commands.get(at)));
  }

  static String header(Path folder, @Nullable Path file) {
    JsonObject record = new JsonObject();
    record.addProperty("journal", 1);
    record.addProperty("folder", folder.toString());
    if (file != null) {
      record.addProperty("file", file.toString());
    }
    return record + "\n";
  }

  /** The start of the header, for a journal whose commands need this script format. */
  static String stamp(int version) {
    return "{\"journal\":" + version;
  }

  /** With lines, a command that replaces those from this number on. Without, an undo or a redo. */
  static String move(int at, @Nullable List<TypedLine> lines) {
    JsonObject record = new JsonObject();
    record.addProperty("at", at);
    if (lines != null) {
      JsonArray all = new JsonArray();
      lines.forEach(line -> all.add(json(line)));
      record.add("lines", all);
    }
    return record + "\n";
  }

  static String sight(Path file, SeenFiles.Sight sight) {
    JsonObject record = new JsonObject();
    record.addProperty("seen", file.toString());
    record.addProperty("sha256", sight.digest());
    record.addProperty("loaded", sight.loaded());
    return record + "\n";
  }

  private static JsonObject json(TypedLine line) {
    JsonObject json = new JsonObject();
    json.addProperty("text", line.text());
    json.addProperty("folder", line.folder().toAbsolutePath().toString());
    if (line.steps() != null) {
      json.addProperty("steps", line.steps());
    }
    if (!line.answers().isEmpty()) {
      json.addProperty("kept", StepsText.entries(line.answers()));
    }
    if (line.fromFile()) {
      json.addProperty("fromFile", true);
    }
    if (line.load() != null) {
      json.addProperty("load", line.load());
    }
    Path origin = line.origin();
    if (origin != null) {
      json.addProperty("origin", origin.toAbsolutePath().toString());
    }
    SearchReplay searched = line.searched();
    if (searched != null) {
      JsonArray lemmas = new JsonArray();
      searched.lemmas().forEach(lemmas::add);
      json.add("lemmas", lemmas);
      json.addProperty("answered", searched.answered());
    }
    return json;
  }

  private static TypedLine line(JsonElement element) {
    JsonObject json = element.getAsJsonObject();
    String steps = json.has("steps") ? json.get("steps").getAsString() : null;
    SearchReplay searched =
        steps == null || !json.has("lemmas")
            ? null
            : new SearchReplay(
                json.getAsJsonArray("lemmas").asList().stream()
                    .map(JsonElement::getAsString)
                    .toList(),
                steps,
                json.get("answered").getAsBoolean());
    return new TypedLine(
        json.get("text").getAsString(),
        Path.of(json.get("folder").getAsString()),
        searched,
        steps,
        json.has("kept") ? StepsText.read(json.get("kept").getAsString()) : List.of(),
        null,
        null,
        json.has("fromFile"),
        json.has("load") ? json.get("load").getAsString() : null,
        json.has("origin") ? Path.of(json.get("origin").getAsString()) : null,
        CaseMove.NONE);
  }

  /**
   * Reads as far as the first record that is not whole. Throws {@link InputError} if that is the
   * header.
   */
  static JournalContents read(byte[] bytes) {
    Iterator<String> records = new String(bytes, StandardCharsets.UTF_8).lines().iterator();
    JournalContents past = start(records.hasNext() ? records.next() : "");
    try {
      while (records.hasNext()) {
        past.add(JsonParser.parseString(records.next()).getAsJsonObject());
      }
    } catch (RuntimeException torn) {
      past.damaged = records.hasNext();
    }
    return past;
  }

  private static JournalContents start(String text) {
    int version;
    try {
      JsonObject header = JsonParser.parseString(text).getAsJsonObject();
      version = header.get("journal").getAsInt();
      if (version >= 1 && version <= ScriptFormat.NEWEST) {
        return new JournalContents(
            Path.of(header.get("folder").getAsString()),
            header.has("file") ? Path.of(header.get("file").getAsString()) : null);
      }
    } catch (RuntimeException malformed) {
      throw new InputError(null, "this is not a journal");
    }
    throw new InputError(
        null, "this journal has version " + version + ", and needs a newer Inkhorn");
  }

  private void add(JsonObject record) {
    if (record.has("seen")) {
      files.put(
          Path.of(record.get("seen").getAsString()),
          new SeenFiles.Sight(
              record.get("sha256").getAsString(), record.get("loaded").getAsBoolean()));
      return;
    }
    int number = record.get("at").getAsInt();
    if (record.has("lines")) {
      List<TypedLine> lines =
          record.getAsJsonArray("lines").asList().stream().map(JournalContents::line).toList();
      commands.subList(number, commands.size()).clear();
      commands.add(lines);
    }
    at = Objects.checkIndex(number, commands.size());
  }
}
