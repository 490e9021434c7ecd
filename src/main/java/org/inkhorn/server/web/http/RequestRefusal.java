package org.inkhorn.server.web.http;

import com.google.gson.JsonObject;
import java.util.Locale;

/** Why a request is not carried out. The message is for the user, and the reason for the page. */
@SuppressWarnings("serial") // Never serialised.
public final class RequestRefusal extends RuntimeException {
  /** In lower case, it is the {@code code} of the answer. */
  public enum Reason {
    MALFORMED(400),
    FORBIDDEN(403),
    /** The path leads out of the served folder. */
    OUTSIDE(403),
    MISSING(404),
    METHOD(405),
    /** Another tab has edited the text. */
    CONFLICT(409),
    /** The request is about an earlier version of the text. */
    STALE(409),
    /** The file has changed on disk. */
    CHANGED(409),
    /** The file to be written holds something else. */
    EXISTS(409),
    TOO_LARGE(413),
    MEDIA_TYPE(415),
    UNAVAILABLE(422),
    INTERNAL(500);

    final int status;

    Reason(int status) {
      this.status = status;
    }
  }

  private final Reason reason;
  private final JsonObject answer = new JsonObject();

  public RequestRefusal(Reason reason, String message) {
    super(message, null, false, false);
    this.reason = reason;
    answer.addProperty("error", message);
    answer.addProperty("code", reason.name().toLowerCase(Locale.ROOT));
  }

  public Reason reason() {
    return reason;
  }

  /** Adds the text that the server holds, so that the page can offer it. */
  public RequestRefusal showing(String text, long version) {
    answer.addProperty("text", text);
    answer.addProperty("version", version);
    return this;
  }

  JsonObject answer() {
    return answer;
  }
}
