package org.inkhorn.render.picture;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.inkhorn.render.text.JudgmentRow;
import org.inkhorn.source.Sources;

/**
 * Figures as one page. They go in as JSON, which the page's script shows as text and never as
 * markup.
 */
final class HtmlPicture {
  /** Most rows stand in many judgments, so a node has their places in this table. */
  private final Map<List<String>, Integer> rows = new LinkedHashMap<>();

  private HtmlPicture() {}

  static String of(List<Figure> figures) {
    HtmlPicture picture = new HtmlPicture();
    Gson gson = new Gson(); // It escapes < and &, so no name can end the script element.
    JsonArray all = new JsonArray();
    for (Figure figure : figures) {
      JsonObject json = new JsonObject();
      json.addProperty("name", figure.name());
      json.addProperty("claim", figure.claim());
      json.addProperty("verdict", figure.verdict().word());
      json.addProperty("status", figure.status());
      json.add("remarks", gson.toJsonTree(figure.remarks()));
      json.add("nodes", gson.toJsonTree(figure.nodes().stream().map(picture::node).toList()));
      all.add(json);
    }
    JsonObject data = new JsonObject();
    data.add("figures", all);
    data.add("rows", gson.toJsonTree(picture.rows.keySet()));
    return resource("page.html")
        .replace("/*STYLE*/", resource("page.css"))
        .replace("/*SCRIPT*/", resource("page.js"))
        .replace("/*DATA*/", gson.toJson(data));
  }

  private List<Object> node(FigureNode node) {
    List<Integer> places = new ArrayList<>();
    List<Integer> added = new ArrayList<>();
    for (JudgmentRow row : node.rows.get()) {
      Integer place =
          rows.computeIfAbsent(
              List.of(row.part().sign, row.named(), row.note()), fresh -> rows.size());
      places.add(place);
      if (row.added()) {
        added.add(place);
      }
    }
    return List.of(
        node.kind.name().toLowerCase(Locale.ROOT),
        node.label,
        node.rule,
        node.text,
        node.lemma,
        node.premises.stream().map(premise -> premise.number - 1).toList(),
        places,
        added);
  }

  private static String resource(String name) {
    return Sources.bundled("org/inkhorn/render/" + name).text();
  }
}
