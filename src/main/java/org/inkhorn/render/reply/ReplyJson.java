package org.inkhorn.render.reply;

import com.google.gson.JsonObject;
import java.util.Objects;
import java.util.function.Consumer;
import org.inkhorn.render.json.LeadJson;
import org.inkhorn.render.json.ReportJson;
import org.inkhorn.render.json.StateJson;
import org.inkhorn.render.text.LeadText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.render.text.Words;
import org.inkhorn.shell.Reply;
import org.inkhorn.workspace.state.State;
import org.jspecify.annotations.Nullable;

/** Gathers the replies to one request into its JSON fields. docs/json.md describes them. */
public final class ReplyJson implements Consumer<Reply> {
  private final ReplyText text;
  private String output = "";
  private @Nullable Throwable failure;

  public ReplyJson(TextStyle style) {
    this.text = new ReplyText(style, false);
  }

  @Override
  public void accept(Reply reply) {
    if (reply instanceof Reply.Failed failed) {
      failure = ReplyText.worded(failed);
    } else {
      output = Words.lines(output, text.style().fitted(reply.accept(text)));
    }
  }

  /** Adds the latest failure. Call it only if there was one. */
  public void addError(JsonObject json) {
    JsonObject error = ReportJson.error(Objects.requireNonNull(failure));
    ReplyText.typedAt(failure).ifPresent(place -> error.remove("file"));
    text.leads(failure).ifPresent(leads -> error.addProperty("leads", leads));
    LeadJson.addTo(error, LeadText.shown(failure));
    json.add("error", error);
  }

  /** Adds the state that the request led to, and all that was said. */
  public void addOutcome(JsonObject json, State state) {
    StateJson.addTo(json, state, text.style());
    json.addProperty("output", output.stripTrailing());
  }
}
