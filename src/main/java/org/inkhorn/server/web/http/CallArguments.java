package org.inkhorn.server.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.inkhorn.server.web.http.RequestRefusal.Reason;

/** The JSON object that a call was given. A field that is missing or of another type refuses it. */
public final class CallArguments {
  private static final Gson STRICT = new GsonBuilder().setStrictness(Strictness.STRICT).create();

  private final JsonObject fields;

  private CallArguments(JsonObject fields) {
    this.fields = fields;
  }

  static CallArguments read(byte[] body) {
    JsonElement parsed;
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString();
      parsed = STRICT.fromJson(text, JsonElement.class);
    } catch (CharacterCodingException | JsonParseException malformed) {
      parsed = null;
    }
    if (parsed instanceof JsonObject object) {
      return new CallArguments(object);
    }
    throw new RequestRefusal(Reason.MALFORMED, "a request is one JSON object, in UTF-8");
  }

  public boolean has(String name) {
    return fields.has(name) && !fields.get(name).isJsonNull();
  }

  public String string(String name) {
    if (fields.get(name) instanceof JsonPrimitive value && value.isString()) {
      return value.getAsString();
    }
    throw needs(name, "a string");
  }

  public long number(String name) {
    if (fields.get(name) instanceof JsonPrimitive value
        && value.isNumber()
        && value.getAsString().matches("\\d{1,18}")) {
      return value.getAsLong();
    }
    throw needs(name, "a whole number from 0");
  }

  /** A position in this text. */
  public int offset(String text) {
    long offset = number("offset");
    if (offset > text.length()) {
      throw needs("offset", "at most " + text.length());
    }
    return (int) offset;
  }

  /** False if it is left out. */
  public boolean flag(String name) {
    if (fields.get(name) instanceof JsonPrimitive value && value.isBoolean()) {
      return value.getAsBoolean();
    }
    if (has(name)) {
      throw needs(name, "true or false");
    }
    return false;
  }

  /** A constant, by its name in lower case. */
  public <E extends Enum<E>> E choice(String name, Class<E> type) {
    E[] constants = type.getEnumConstants();
    List<String> words = Stream.of(constants).map(c -> c.name().toLowerCase(Locale.ROOT)).toList();
    int index = words.indexOf(string(name));
    if (index < 0) {
      throw needs(name, "one of " + String.join(", ", words));
    }
    return constants[index];
  }

  private static RequestRefusal needs(String name, String what) {
    return new RequestRefusal(Reason.MALFORMED, "this request needs \"" + name + "\", " + what);
  }
}
