package org.inkhorn.server.lsp.protocol;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the client said of itself in {@code initialize}. It is read as plain JSON, so that a part
 * which is missing, or has a shape from another version of the protocol, only means "no".
 */
public final class ClientAbilities {
  private static final String ACTIONS = "capabilities/textDocument/codeAction/";

  private final JsonObject parameters;

  public ClientAbilities(JsonObject parameters) {
    this.parameters = parameters;
  }

  public ColumnUnit columnUnit() {
    return ColumnUnit.among(strings("capabilities/general/positionEncodings"));
  }

  public boolean showsMarkdown() {
    return strings("capabilities/textDocument/hover/contentFormat").indexOf("markdown") == 0;
  }

  boolean showsProgress() {
    return isTrue("capabilities/window/workDoneProgress");
  }

  public boolean nestsSymbols() {
    return isTrue("capabilities/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport");
  }

  public boolean preparesRenames() {
    return isTrue("capabilities/textDocument/rename/prepareSupport");
  }

  /** A client that does not takes only commands as actions. */
  public boolean takesActionLiterals() {
    return at(ACTIONS + "codeActionLiteralSupport").isJsonObject();
  }

  public boolean resolvesEdits() {
    return isTrue(ACTIONS + "dataSupport")
        && strings(ACTIONS + "resolveSupport/properties").contains("edit");
  }

  public boolean appliesEdits() {
    return isTrue("capabilities/workspace/applyEdit");
  }

  /** The protocol lets either of two capabilities say so, and Neovim gives only the second. */
  public boolean takesVersionedEdits() {
    return isTrue("capabilities/workspace/workspaceEdit/documentChanges")
        || !strings("capabilities/workspace/workspaceEdit/resourceOperations").isEmpty();
  }

  public boolean watchesFiles() {
    return isTrue("capabilities/workspace/didChangeWatchedFiles/dynamicRegistration");
  }

  public boolean wantsCheckedNotifications() {
    return isTrue("initializationOptions/checkedNotifications");
  }

  /** An editor that passes on every C file wants no errors in those that Inkhorn cannot read. */
  public boolean wantsQuietUntilMarked() {
    return isTrue("initializationOptions/quietUntilMarked");
  }

  public Optional<ProcessHandle> process() {
    return at("processId") instanceof JsonPrimitive id && id.isNumber() && id.getAsLong() > 0
        ? ProcessHandle.of(id.getAsLong())
        : Optional.empty();
  }

  /** The URIs of the workspace's folders. */
  public List<String> folders() {
    List<String> listed =
        elements("workspaceFolders").flatMap(folder -> string(at(folder, "uri")).stream()).toList();
    return listed.isEmpty() ? string(at("rootUri")).stream().toList() : listed;
  }

  private boolean isTrue(String path) {
    return at(path).equals(new JsonPrimitive(true));
  }

  private List<String> strings(String path) {
    return elements(path).flatMap(element -> string(element).stream()).toList();
  }

  private Stream<JsonElement> elements(String path) {
    return at(path) instanceof JsonArray array ? array.asList().stream() : Stream.empty();
  }

  private static Optional<String> string(JsonElement element) {
    return element.isJsonPrimitive() ? Optional.of(element.getAsString()) : Optional.empty();
  }

  private JsonElement at(String path) {
    return at(parameters, path);
  }

  private static JsonElement at(JsonElement root, String path) {
    JsonElement found = root;
    for (String name : path.split("/", -1)) {
      found =
          found instanceof JsonObject object && object.has(name)
              ? object.get(name)
              : JsonNull.INSTANCE;
    }
    return found;
  }
}
