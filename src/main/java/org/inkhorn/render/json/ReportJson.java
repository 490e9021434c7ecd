package org.inkhorn.render.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import org.inkhorn.render.text.CounterexampleReading;
import org.inkhorn.render.text.Failures;
import org.inkhorn.render.text.LeadText;
import org.inkhorn.render.text.ReportText;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.PartialCalls;
import org.inkhorn.workspace.verdict.Verdict;

/** A report as one line of JSON. docs/commands.md describes the fields. */
public final class ReportJson {
  private ReportJson() {}

  public static String of(Report report) {
    Printer printer = new Printer(report.state().scope(), Printer.Style.ASCII);
    JsonObject json = new JsonObject();
    json.addProperty("file", report.file());
    json.addProperty("result", report.isRejected() ? "error" : report.verdict().word());
    json.addProperty("seconds", report.time().toMillis() / 1000.0);
    if (!report.errors().isEmpty()) {
      JsonArray errors = new JsonArray();
      report.errors().forEach(error -> errors.add(diagnostic(Failures.diagnostic(error.cause()))));
      json.add("errors", errors);
    }
    addWarnings(json, PartialCalls.standingWarnings(report.state()));
    Throwable failure = report.failure();
    if (failure != null && report.isRejected()) {
      json.add("error", error(failure));
      return json.toString();
    }
    if (report.verdict() == Verdict.UNKNOWN) {
      json.addProperty("reason", ReportText.whyUnknown(report));
    }
    addTechnique(json, report.techniques());
    json.add("assumptions", strings(report.assumptions()));
    addWhenever(json, report.whenever());
    json.add("notes", strings(report.state().notes()));
    JsonArray goals = new JsonArray();
    for (GoalStatus standing : report.standings()) {
      JsonObject goal = goal(standing, report.state(), printer);
      addWhenever(goal, standing.whenever(report.state()));
      LeadJson.addTo(goal, LeadText.shown(report, standing));
      goals.add(goal);
    }
    json.add("goals", goals);
    JsonObject lemmas = new JsonObject();
    report
        .state()
        .results(Result.Origin.FOUND)
        .forEach(result -> lemmas.addProperty(result.name(), printer.claim(result.claim())));
    json.add("lemmas", lemmas);
    return json.toString();
  }

  static JsonObject goal(GoalStatus standing, State state, Printer printer) {
    JsonObject json = new JsonObject();
    json.addProperty("name", standing.name());
    json.addProperty("result", standing.verdict().word());
    if (!standing.reason().isEmpty()) {
      json.addProperty("reason", standing.reason());
    }
    addTechnique(json, standing.techniques());
    if (standing.verdict() == Verdict.REFUTED
        && standing.result().orElse(null) instanceof Result.Refuted refuted) {
      JsonObject values = new JsonObject();
      refuted
          .refutation()
          .values()
          .forEach((variable, value) -> values.addProperty(variable.name(), printer.term(value)));
      json.add("counterexample", values);
      refuted.explanation().ifPresent(text -> json.addProperty("explanation", text));
      CounterexampleReading reading =
          new CounterexampleReading(refuted, state, printer.withNotation());
      if (!reading.calls().isEmpty()) {
        json.add("calls", strings(reading.calls()));
      }
      reading.failure().ifPresent(text -> json.addProperty("why", text));
    }
    return json;
  }

  public static JsonObject error(Throwable failure) {
    return startAndMessage(Failures.diagnostic(failure));
  }

  private static JsonObject startAndMessage(Diagnostic diagnostic) {
    JsonObject json = new JsonObject();
    json.addProperty("message", diagnostic.message());
    Place place = diagnostic.place();
    if (place != null) {
      json.addProperty("file", place.file());
      json.addProperty("line", place.line());
      json.addProperty("column", place.column());
    }
    return json;
  }

  private static JsonObject diagnostic(Diagnostic diagnostic) {
    JsonObject json = startAndMessage(diagnostic);
    Place place = diagnostic.place();
    if (place != null) {
      json.addProperty("endLine", place.endLine());
      json.addProperty("endColumn", place.endColumn());
    }
    json.addProperty("severity", diagnostic.severity().name().toLowerCase(Locale.ROOT));
    return json;
  }

  static void addWhenever(JsonObject json, List<String> partial) {
    if (!partial.isEmpty()) {
      json.add("whenever", strings(partial));
    }
  }

  static void addWarnings(JsonObject json, List<Diagnostic> warnings) {
    if (!warnings.isEmpty()) {
      JsonArray array = new JsonArray();
      warnings.forEach(warning -> array.add(diagnostic(warning)));
      json.add("warnings", array);
    }
  }

  private static void addTechnique(JsonObject json, List<String> techniques) {
    if (!techniques.isEmpty()) {
      json.addProperty("technique", String.join(", ", techniques));
    }
  }

  static JsonArray strings(List<String> strings) {
    JsonArray array = new JsonArray();
    strings.forEach(array::add);
    return array;
  }
}
