package org.inkhorn.server;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.inkhorn.render.json.ReportJson;
import org.inkhorn.render.picture.Picture;
import org.inkhorn.render.reply.ReplyJson;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.shell.Shell;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.state.Input;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/**
 * {@code inkhorn --json}: a reply for each request, one line each. docs/json.md is the protocol.
 */
public final class JsonServer implements AutoCloseable {
  private static final Gson STRICT = new GsonBuilder().setStrictness(Strictness.STRICT).create();
  private static final List<String> FIELDS = List.of("command", "state", "id");

  private final InputStream requests;
  private final Consumer<String> send;
  private final TextStyle style;
  private final Engine engine = new Engine(news -> {});

  /** By number. A command runs in a fork, so none of these ever changes. */
  private final List<Session> states = new ArrayList<>();

  private int latest;
  private boolean quit;

  /** {@code send} takes each line of the answer. */
  public JsonServer(InputStream requests, Consumer<String> send, boolean ascii) {
    this.requests = requests;
    this.send = send;
    this.style = ascii ? TextStyle.PLAIN.inAscii() : TextStyle.PLAIN;
  }

  /** False if the file cannot be opened. */
  public boolean run(@Nullable Path file) {
    states.add(new Session(engine));
    try {
      if (file != null) {
        states.get(0).open(Input.read(file));
      }
    } catch (RuntimeException failure) {
      JsonObject reply = new JsonObject();
      reply.add("error", ReportJson.error(failure));
      send.accept(reply.toString());
      return false;
    }
    Object handler = Signals.register("INT", engine::interrupt);
    try {
      BufferedReader in = Sources.lines(requests);
      for (String line; !quit && (line = in.readLine()) != null; ) {
        if (!line.isBlank()) {
          send.accept(reply(line).toString());
        }
      }
      return true;
    } catch (IOException failure) {
      throw new InputError(null, "standard input cannot be read (" + failure.getMessage() + ")");
    } finally {
      Signals.unregister("INT", handler);
    }
  }

  private JsonObject reply(String line) {
    JsonObject reply = new JsonObject();
    try {
      JsonObject request = parse(line);
      if (request.has("id")) {
        reply.add("id", request.get("id"));
      }
      for (String field : request.keySet()) {
        if (!FIELDS.contains(field)) {
          throw new InputError(
              null,
              "a request has no field "
                  + Spelling.string(field)
                  + Spelling.suggestion(field, FIELDS));
        }
      }
      if (!(request.get("command") instanceof JsonPrimitive command && command.isString())) {
        throw new InputError(null, "a request needs \"command\", a string");
      }
      answer(command.getAsString(), number(request.get("state")), reply);
    } catch (RuntimeException | VirtualMachineError failure) {
      reply.add("error", ReportJson.error(failure));
    }
    return reply;
  }

  private static JsonObject parse(String line) {
    try {
      return STRICT.fromJson(line, JsonObject.class);
    } catch (JsonParseException malformed) {
      throw new InputError(null, "a request is one JSON object on one line");
    }
  }

  private int number(@Nullable JsonElement state) {
    if (state == null || state.isJsonNull()) {
      return latest;
    }
    if (!state.toString().matches("\\d{1,9}") || state.getAsInt() >= states.size()) {
      throw new InputError(
          null, "there is no state " + state + "; they run from 0 to " + (states.size() - 1));
    }
    return state.getAsInt();
  }

  private void answer(String commands, int from, JsonObject reply) {
    Session session = states.get(from).fork();
    ReplyJson replies = new ReplyJson(style);
    Shell shell = new Shell(session, engine, Picture.EXPORTS, false, replies);
    int loads = session.files().loadCount();
    if (!shell.enter(Sources.of(Shell.TYPED, commands), 1)) {
      session.files().dropLoadsAfter(loads);
      replies.addError(reply);
      return;
    }
    quit = shell.hasQuit();
    latest = from;
    if (!session.standsWith(states.get(from))) {
      latest = states.size();
      states.add(session);
    }
    reply.addProperty("state", latest);
    replies.addOutcome(reply, session.state());
  }

  @Override
  public void close() {
    engine.close();
  }
}
