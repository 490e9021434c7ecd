package org.inkhorn.render.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import org.inkhorn.render.text.LeadText;

/** The leads of a search without an answer, as the field {@code stuck}. */
public final class LeadJson {
  private LeadJson() {}

  /** Adds nothing if there is no lead. */
  public static void addTo(JsonObject json, List<LeadText.Shown> leads) {
    JsonArray array = new JsonArray();
    for (LeadText.Shown lead : leads) {
      JsonObject entry = new JsonObject();
      lead.goal().ifPresent(goal -> entry.addProperty("goal", goal));
      if (lead.lemma().isPresent()) {
        entry.addProperty("lemma", lead.lemma().get());
        entry.addProperty("tests", lead.tests());
      }
      array.add(entry);
    }
    if (!array.isEmpty()) {
      json.add("stuck", array);
    }
  }
}
