package org.inkhorn.render;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.syntax.Printer;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.workspace.Standing;
import org.inkhorn.workspace.State;

/** A state as an editor needs it. docs/json.md describes the fields. */
public final class StateJson {
  private StateJson() {}

  public static void addTo(JsonObject json, State state, Ink ink) {
    Printer printer = ink.printer(state.scope());
    JsonArray goals = new JsonArray();
    state.current().ifPresent(statement -> json.addProperty("current", statement.name()));
    state
        .unfinished()
        .map(ProofAttempt::proof)
        .ifPresent(
            proof ->
                proof
                    .open()
                    .forEach(
                        goal ->
                            goals.add(goal(goal.judgment(), Row.before(proof, goal), printer))));
    json.add("goals", goals);
    JsonArray statements = new JsonArray();
    for (Standing standing : Standing.of(state)) {
      JsonObject statement = ReportJson.goal(standing, printer);
      if (!standing.assumptions().isEmpty()) {
        statement.add("assumptions", ReportJson.strings(List.copyOf(standing.assumptions())));
      }
      statements.add(statement);
    }
    json.add("statements", statements);
  }

  private static JsonObject goal(Judgment goal, Judgment before, Printer printer) {
    List<Row> rows = Row.of(goal, before, printer);
    JsonObject json = new JsonObject();
    json.addProperty("case", String.join(".", goal.path()));
    json.add("hypotheses", part(rows, Row.Part.HYPOTHESIS));
    json.add("atoms", part(rows, Row.Part.ATOM));
    json.add("formula", part(rows, Row.Part.FORMULA));
    json.addProperty("head", printer.head(goal.head()));
    return json;
  }

  private static JsonArray part(List<Row> rows, Row.Part part) {
    JsonArray array = new JsonArray();
    for (Row row : rows.stream().filter(each -> each.part() == part).toList()) {
      JsonObject json = new JsonObject();
      if (!row.name().isEmpty()) {
        json.addProperty("name", row.name());
      }
      json.addProperty("text", row.text());
      if (!row.note().isEmpty()) {
        json.addProperty("note", row.note());
      }
      if (row.added()) {
        json.addProperty("added", true);
      }
      array.add(json);
    }
    return array;
  }
}
