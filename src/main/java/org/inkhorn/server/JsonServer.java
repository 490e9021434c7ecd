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
import org.inkhorn.render.reply.ReplyText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.shell.JournalKeeper;
import org.inkhorn.shell.Reply;
import org.inkhorn.shell.Shell;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.interpreter.Input;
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
  private final Consumer<String> warn;
  private final TextStyle style;
  private final Engine engine = new Engine(news -> {});

  /** By number. They are forks of the working session, so none of these ever changes. */
  private final List<Session> states = new ArrayList<>();

  /** Each request is run here, and the journal follows it. Between requests it is at the latest. */
  private final Session working = new Session(engine);

  private final Shell shell = new Shell(working, engine, Picture.EXPORTS, false, this::hear);
  private ReplyJson replies;
  private boolean resumed;
  private int latest;

  /** {@code send} takes each line of the answer, and {@code warn} what is no part of one. */
  public JsonServer(
      InputStream requests, Consumer<String> send, Consumer<String> warn, boolean ascii) {
    this.warn = warn;
    this.requests = requests;
    this.send = send;
    this.style = (ascii ? TextStyle.PLAIN.inAscii() : TextStyle.PLAIN).viewing(shell::view);
    this.replies = new ReplyJson(style);
  }

  /** False if the file cannot be opened. */
  public boolean run(@Nullable Path file, Path stateFolder) {
    try {
      if (file != null) {
        working.open(Input.read(file));
      }
    } catch (RuntimeException failure) {
      JsonObject reply = new JsonObject();
      reply.add("error", ReportJson.error(failure));
      send.accept(reply.toString());
      return false;
    }
    states.add(working.fork());
    Object handler = Signals.register("INT", engine::interrupt);
    try (JournalKeeper journal =
        shell.keepJournal(JournalKeeper.Client.PROGRAM, stateFolder, file)) {
      BufferedReader in = Sources.lines(requests);
      for (String line; !shell.hasQuit() && (line = in.readLine()) != null; ) {
        if (!line.isBlank()) {
          send.accept(reply(line, journal).toString());
        }
      }
      return true;
    } catch (IOException failure) {
      throw new InputError(null, "standard input cannot be read (" + failure.getMessage() + ")");
    } finally {
      Signals.unregister("INT", handler);
    }
  }

  private JsonObject reply(String line, JournalKeeper journal) {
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
      answer(command.getAsString(), number(request.get("state")), journal, reply);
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

  private void hear(Reply reply) {
    resumed |= reply instanceof Reply.Resumed;
    if (reply instanceof Reply.NotJournalled) {
      warn.accept(reply.accept(new ReplyText(style, false)));
    } else {
      replies.accept(reply);
    }
  }

  private void answer(String commands, int from, JournalKeeper journal, JsonObject reply) {
    working.standAs(states.get(from));
    replies = new ReplyJson(style);
    resumed = false;
    int loads = working.files().loadCount();
    if (!shell.enter(Sources.of(Shell.TYPED, commands), 1)) {
      if (resumed) {
        // The request is taken back, and this journal now has the only copy of the resumed work.
        journal.leaveResumed();
      }
      working.files().dropLoadsAfter(loads);
      working.standAs(states.get(latest));
      journal.record();
      replies.addError(reply);
      return;
    }
    latest = from;
    if (!working.standsWith(states.get(from))) {
      latest = states.size();
      states.add(working.fork());
    }
    reply.addProperty("state", latest);
    replies.addOutcome(reply, working.state());
  }

  @Override
  public void close() {
    engine.close();
  }
}
