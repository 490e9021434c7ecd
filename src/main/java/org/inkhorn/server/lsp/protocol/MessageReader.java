package org.inkhorn.server.lsp.protocol;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.inkhorn.source.Sources;
import org.jspecify.annotations.Nullable;

/**
 * Reads messages, and answers a malformed one with the error that JSON-RPC gives it. LSP4J's own
 * reader only logs most of them, which leaves the client waiting.
 */
public final class MessageReader extends StreamMessageProducer {
  private static final Gson STRICT = new GsonBuilder().setStrictness(Strictness.STRICT).create();

  /** It is looked for at the end of a line, since what is left of a bad message may precede it. */
  private static final Pattern LENGTH = Pattern.compile("(?i)content-length: *(\\d{1,9}) *$");

  private final MessageJsonHandler json;
  private final MessageConsumer incoming;
  private final MessageConsumer outgoing;
  private final Consumer<String> log;

  public MessageReader(
      InputStream in,
      MessageJsonHandler json,
      MessageConsumer incoming,
      MessageConsumer outgoing,
      Consumer<String> log) {
    super(in, json);
    this.json = json;
    this.incoming = incoming;
    this.outgoing = outgoing;
    this.log = log;
  }

  public void readToEnd() {
    listen(incoming);
  }

  @Override
  protected void parseHeader(String line, Headers headers) {
    Matcher length = LENGTH.matcher(line);
    if (length.find()) {
      headers.contentLength = Integer.parseInt(length.group(1));
    }
  }

  @Override
  protected void fireError(Throwable missingHeader) {
    refuse(null, ResponseErrorCode.ParseError, "a message needs a Content-Length header");
  }

  @Override
  protected boolean handleMessage(InputStream in, Headers headers) {
    try {
      if (headers.contentLength > Sources.MOST_BYTES) {
        refuse(
            null,
            ResponseErrorCode.InvalidRequest,
            "a message may have at most " + (Sources.MOST_BYTES >> 20) + " MiB");
        // Not skip, which seeks, and so fails on a pipe.
        for (int left = headers.contentLength; left > 0; left--) {
          if (in.read() < 0) {
            return false;
          }
        }
        return true;
      }
      byte[] body = in.readNBytes(headers.contentLength);
      if (body.length < headers.contentLength) {
        return false;
      }
      take(new String(body, StandardCharsets.UTF_8));
      return true;
    } catch (IOException clientGone) {
      return false;
    }
  }

  private void take(String body) {
    JsonElement parsed;
    try {
      parsed = STRICT.fromJson(body, JsonElement.class);
    } catch (JsonParseException malformed) {
      parsed = null;
    }
    if (parsed == null) {
      refuse(null, ResponseErrorCode.ParseError, "the message is not JSON");
    } else if (parsed instanceof JsonObject object) {
      take(body, object);
    } else {
      refuse(null, ResponseErrorCode.InvalidRequest, "a message is one JSON object");
    }
  }

  private void take(String body, JsonObject object) {
    boolean isResponse = !object.has("method") && (object.has("result") || object.has("error"));
    Either<String, Number> id = id(object.get("id"));
    if (!isResponse && !(object.get("method") instanceof JsonPrimitive name && name.isString())) {
      refuse(id, ResponseErrorCode.InvalidRequest, "a request needs `method`, a string");
      return;
    }
    if (!isResponse && id == null && object.has("id")) {
      refuse(null, ResponseErrorCode.InvalidRequest, "an `id` is a number or a string");
      return;
    }
    Message message;
    try {
      message = json.parseMessage(body);
    } catch (RuntimeException misshapen) {
      String problem =
          isResponse
              ? "a response does not have the form that the protocol gives it"
              : "the parameters do not fit " + object.get("method").getAsString();
      if (isResponse || id == null) {
        log.accept(problem);
      } else {
        refuse(id, ResponseErrorCode.InvalidParams, problem);
      }
      return;
    }
    incoming.consume(message);
  }

  private static @Nullable Either<String, Number> id(@Nullable JsonElement id) {
    if (!(id instanceof JsonPrimitive given) || given.isBoolean()) {
      return null;
    }
    return given.isNumber()
        ? Either.forRight(given.getAsNumber())
        : Either.forLeft(given.getAsString());
  }

  private void refuse(@Nullable Either<String, Number> id, ResponseErrorCode code, String problem) {
    ResponseMessage response = new ResponseMessage();
    response.setRawId(id);
    response.setError(new ResponseError(code, problem, null));
    outgoing.consume(response);
  }
}
