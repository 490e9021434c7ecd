package org.inkhorn.server.lsp;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import java.util.Locale;
import org.inkhorn.server.assist.OfferedAction;
import org.inkhorn.server.lsp.protocol.ProtocolErrors;
import org.jspecify.annotations.Nullable;

/**
 * The argument of a command, and the data of an action that is still to be resolved. It comes back
 * from the client, so any part may be missing.
 *
 * @param seconds how long marking may take for each assertion
 * @param version with the three after it, which action was offered, and on which text
 */
record CommandArgument(
    @Nullable String uri,
    @Nullable Double seconds,
    @Nullable Integer version,
    @Nullable String kind,
    @Nullable Integer offset,
    @Nullable String title) {
  private static final Gson GSON = new Gson();

  static CommandArgument naming(@Nullable String uri) {
    return new CommandArgument(uri, null, null, null, null, null);
  }

  static CommandArgument of(OfferedAction action, EditorFile.Revision revision) {
    return new CommandArgument(
        revision.file().uri(),
        null,
        revision.version(),
        action.kind().name().toLowerCase(Locale.ROOT),
        action.offset(),
        action.title());
  }

  /** A bare string is taken for the URI. */
  static CommandArgument read(@Nullable Object json) {
    if (!(json instanceof JsonElement element) || element.isJsonNull()) {
      return naming(null);
    }
    try {
      return element instanceof JsonPrimitive uri
          ? naming(uri.getAsString())
          : GSON.fromJson(element, CommandArgument.class);
    } catch (JsonParseException | NumberFormatException misshapen) {
      throw ProtocolErrors.invalid("the argument is an object such as {\"uri\": \"file:///m.ih\"}");
    }
  }

  OfferedAction.Kind actionKind() {
    try {
      return OfferedAction.Kind.valueOf(
          ProtocolErrors.required(kind, "kind").toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException unknown) {
      throw ProtocolErrors.invalid("there is no action " + kind);
    }
  }
}
