package org.inkhorn.server.lsp;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.inkhorn.server.assist.CursorView;
import org.inkhorn.server.assist.GoalHover;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.lsp.protocol.ClientAbilities;
import org.inkhorn.server.lsp.protocol.HoverText;
import org.inkhorn.server.lsp.protocol.LineIndex;
import org.inkhorn.server.lsp.protocol.ProtocolErrors;
import org.inkhorn.server.lsp.protocol.RequestThreads;
import org.inkhorn.server.names.NameHover;
import org.inkhorn.server.names.Names;
import org.inkhorn.shell.GoalView;
import org.jspecify.annotations.Nullable;

/** What stands at a position: as a hover, which any editor shows, and as data, for a panel. */
final class GoalRequests {
  /** The parameters of {@code inkhorn/goals}. */
  record GoalsParams(
      @Nullable TextDocumentIdentifier textDocument,
      @Nullable Position position,
      @Nullable String view) {}

  /** LSP4J would write the constants of an enum as numbers. */
  private static final Gson WITH_NAMED_CONSTANTS =
      new GsonBuilder()
          .registerTypeHierarchyAdapter(
              Enum.class,
              (JsonSerializer<Enum<?>>)
                  (constant, type, context) ->
                      new JsonPrimitive(constant.name().toLowerCase(Locale.ROOT)))
          .create();

  private final EditorFiles files;
  private final Names names;
  private final RequestThreads threads;
  private final boolean markdown;

  GoalRequests(EditorFiles files, Names names, RequestThreads threads, ClientAbilities abilities) {
    this.files = files;
    this.names = names;
    this.threads = threads;
    this.markdown = abilities.showsMarkdown();
  }

  @JsonRequest("textDocument/hover")
  CompletableFuture<@Nullable Hover> hover(HoverParams parameters) {
    EditorFile.Revision asked = files.require(parameters.getTextDocument()).now();
    int offset = asked.lines().offset(parameters.getPosition());
    return threads.answer(() -> hover(asked.checkedAt(offset), offset, asked.lines()).orElse(null));
  }

  /** On a name inside a step, the name comes first: some editors show only a hover's first line. */
  private Optional<Hover> hover(Snapshot snapshot, int offset, LineIndex lines) {
    Optional<GoalHover> goal = GoalHover.at(snapshot, offset, GoalView.AUTO);
    Optional<NameHover> name = names.hover(snapshot, offset);
    boolean goalFirst =
        goal.isPresent() && (name.isEmpty() || name.get().span().start() == goal.get().from());
    HoverText text = new HoverText(markdown);
    if (goalFirst) {
      text.code(goal.orElseThrow().text());
    }
    name.ifPresent(
        found -> {
          text.code(found.declaration());
          text.prose(found.status());
          text.prose(found.comment());
        });
    if (!goalFirst) {
      goal.ifPresent(found -> text.code(found.text()));
    }
    return name.map(found -> lines.range(found.span()))
        .or(() -> goal.map(found -> lines.range(found.from(), found.to())))
        .map(range -> new Hover(text.content(), range));
  }

  @JsonRequest("inkhorn/goals")
  CompletableFuture<JsonObject> goals(GoalsParams parameters) {
    EditorFile.Revision asked = files.require(parameters.textDocument()).now();
    int offset = asked.lines().offset(parameters.position());
    GoalView view = view(parameters.view());
    return threads.answer(() -> json(CursorView.at(asked.checkedAt(offset), offset, view), asked));
  }

  private static GoalView view(@Nullable String name) {
    try {
      return name == null ? GoalView.AUTO : GoalView.valueOf(name.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException unknown) {
      throw ProtocolErrors.invalid("`view` is auto, terms or plain");
    }
  }

  private static JsonObject json(CursorView view, EditorFile.Revision asked) {
    JsonObject json = WITH_NAMED_CONSTANTS.toJsonTree(view).getAsJsonObject();
    json.addProperty("version", asked.version());
    for (JsonElement element : json.getAsJsonArray("tree")) {
      JsonObject node = element.getAsJsonObject();
      int from = node.remove("from").getAsInt();
      int to = node.remove("to").getAsInt();
      node.add("range", WITH_NAMED_CONSTANTS.toJsonTree(asked.lines().range(from, to)));
    }
    return json;
  }
}
