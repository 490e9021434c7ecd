package org.inkhorn.render.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.render.text.JudgmentRow;
import org.inkhorn.render.text.TermRows;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.CasePaths;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.PartialCalls;

/** A state as an editor needs it. docs/json.md describes the fields. */
public final class StateJson {
  private StateJson() {}

  public static void addTo(JsonObject json, State state, TextStyle style) {
    Printer printer = style.printer(state.scope());
    JsonArray goals = new JsonArray();
    state.current().ifPresent(statement -> json.addProperty("current", statement.name()));
    TermRows terms = new TermRows(state, style);
    for (ProofAttempt attempt : state.unfinished().stream().toList()) {
      Proof proof = attempt.proof();
      CasePaths paths = new CasePaths(proof);
      for (Proof.Goal goal : proof.open()) {
        JsonObject plain =
            goal(
                paths.of(goal.judgment()),
                goal.judgment(),
                JudgmentRow.before(proof, goal),
                printer);
        Printer beside = printer.withNotation().beside(attempt.names().all(goal.judgment()));
        terms.of(proof, goal, beside).ifPresent(rows -> plain.add("terms", inTerms(rows)));
        goals.add(plain);
      }
    }
    json.add("goals", goals);
    JsonArray statements = new JsonArray();
    for (GoalStatus status : GoalStatus.of(state)) {
      JsonObject statement = ReportJson.goal(status, state, printer);
      if (!status.assumptions().isEmpty()) {
        statement.add("assumptions", ReportJson.strings(List.copyOf(status.assumptions())));
      }
      ReportJson.addWhenever(statement, status.whenever(state));
      statements.add(statement);
    }
    json.add("statements", statements);
    ReportJson.addWarnings(json, PartialCalls.standingWarnings(state));
  }

  private static JsonObject goal(String path, Judgment goal, Judgment before, Printer printer) {
    List<JudgmentRow> rows = JudgmentRow.of(goal, before, printer);
    JsonObject json = new JsonObject();
    json.addProperty("case", path);
    addParts(json, rows);
    return json;
  }

  private static JsonObject inTerms(List<JudgmentRow> rows) {
    JsonObject json = new JsonObject();
    addParts(json, rows);
    return json;
  }

  /** The last row is the head. */
  private static void addParts(JsonObject json, List<JudgmentRow> rows) {
    json.add("hypotheses", part(rows, JudgmentRow.Part.HYPOTHESIS));
    json.add("atoms", part(rows, JudgmentRow.Part.ATOM));
    json.add("formula", part(rows, JudgmentRow.Part.FORMULA));
    json.addProperty("head", rows.get(rows.size() - 1).text());
  }

  private static JsonArray part(List<JudgmentRow> rows, JudgmentRow.Part part) {
    JsonArray array = new JsonArray();
    for (JudgmentRow row : rows.stream().filter(each -> each.part() == part).toList()) {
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
