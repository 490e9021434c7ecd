package org.inkhorn.server.web.http;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.Locale;
import java.util.Optional;

/** Writes records by the names of their components, with constants in lower case. */
public final class RecordJson {
  private static final JsonSerializer<Enum<?>> CONSTANT =
      (value, type, context) -> new JsonPrimitive(value.name().toLowerCase(Locale.ROOT));

  private static final JsonSerializer<Optional<?>> OPTIONAL =
      (value, type, context) ->
          value.isPresent() ? context.serialize(value.get()) : JsonNull.INSTANCE;

  private static final Gson GSON =
      new GsonBuilder()
          .serializeNulls()
          .registerTypeHierarchyAdapter(Enum.class, CONSTANT)
          .registerTypeHierarchyAdapter(Optional.class, OPTIONAL)
          .create();

  private RecordJson() {}

  /** One object with the fields of all these records and maps. */
  public static JsonObject of(Object... parts) {
    JsonObject whole = new JsonObject();
    for (Object part : parts) {
      GSON.toJsonTree(part).getAsJsonObject().asMap().forEach(whole::add);
    }
    return whole;
  }
}
