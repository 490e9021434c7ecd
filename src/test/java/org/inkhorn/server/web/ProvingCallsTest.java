package org.inkhorn.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.inkhorn.Slow;
import org.inkhorn.server.web.Tab.Answer;
import org.inkhorn.tutorial.Lesson;
import org.inkhorn.tutorial.TutorialFolder;
import org.junit.jupiter.api.Test;

/** Proofs, examples and exercises, through the calls that the page makes. */
class ProvingCallsTest extends Serving {
  private static final String STATED = NAT + "theorem natural: Nat(n) ==> n >= 0.\n";

  private JsonObject mark() {
    return tab.checked().json().getAsJsonObject("exercise");
  }

  private boolean passes(String text) {
    tab.edit(text).ok();
    return mark().get("passed").getAsBoolean();
  }

  @Test
  void theGoalAndItsStepsAreThoseOfTheUnsavedText() {
    long first = tab.create("m.ih", STATED).json().get("version").getAsLong();
    assertThat(tab.checked().body()).contains("\"kind\":\"open_goal\"", "\"severity\":\"warning\"");
    int end = STATED.length();
    Answer at = tab.call("at", "offset", end).ok();
    assertThat(at.string("statement")).isEqualTo("natural");
    assertThat(at.json().get("goals").toString()).contains("Nat(n)");
    assertThat(tab.call("steps", "offset", end, "kind", "atom", "name", "a1").ok().body())
        .contains("\"tactic\":\"unfold a1\"");
    assertThat(tab.call("complete", "offset", end).ok().body()).contains("\"text\":\"unfold\"");
    assertThat(tab.call("hover", "offset", STATED.lastIndexOf("Nat")).ok().body())
        .contains("inductive Nat");
    assertThat(tab.call("definition", "offset", STATED.lastIndexOf("Nat")).ok().body())
        .contains("\"path\":\"m.ih\"", "\"column\":10");

    tab.edit(STATED + "unfold a1\nvalid\nvalid\nqed\n").ok();
    assertThat(tab.call("at", "offset", 0, "version", first).ok().is("stale")).isTrue();
    assertThat(tab.checked().json().getAsJsonArray("diagnostics")).isEmpty();
    tab.call("export", "to", "m.html").ok();
    assertThat(root.resolve("m.html")).content().contains("natural");
  }

  @Test
  @Slow
  void aSearchIsShownAndCanBeStoppedAndStartedAgain() {
    String cubes = "theorem cubes: x * x * x + y * y * y + z * z * z != 114.\n";
    tab.create("m.ih", cubes + "auto 600\n");
    for (int round = 0; round < 2; round++) {
      tab.call("restart").ok();
      assertThat(tab.until(answer -> !answer.body().contains("\"running\":[]")).body())
          .contains("\"running\":[{\"from\":" + cubes.length());
      assertThat(tab.call("at", "offset", cubes.length() - 1).string("statement"))
          .isEqualTo("cubes");
      tab.call("stop").ok();
      assertThat(tab.checked().body()).contains("\"running\":[]", "\"kind\":\"stopped\"");
    }
  }

  @Test
  void anExampleFindsItsImportsAndIsSavedWithThem() {
    String name = "example:ocaml/lists.ml";
    assertThat(tab.call("files").body())
        .contains(name, "\"title\":\"Mutual recursion: two lemmas that share one induction.\"");
    assertThat(tab.open("example:c/two-versions.ih").is("savable")).isFalse();
    tab.edit("import \"multiply-old.c\" as old.\n").ok();
    assertThat(tab.errors()).isEmpty();
    tab.call("save").refused(422, "unavailable");
    assertThat(root).isEmptyDirectory();
    assertThat(tab.call("save", "to", "mine.ih").ok().string("path")).isEqualTo("mine.ih");
    assertThat(root.toFile().list()).containsExactlyInAnyOrder("mine.ih", "multiply-old.c");
    tab.open("mine.ih").ok();
    assertThat(tab.errors()).isEmpty();
  }

  @Test
  void anExerciseIsPassedOnlyByWhatItAsksFor() throws IOException {
    String given = tab.open("tutorial:1/2").string("text");
    assertThat(given).endsWith("theorem single: append([x], ys) = x :: ys.\n");
    assertThat(passes(given)).isFalse();
    assertThat(passes(given + "sorry\nqed\n")).isFalse();
    assertThat(mark().get("reason").getAsString()).contains("`sorry`");
    assertThat(passes(given.replace("append([x], ys) = x :: ys", "1 = 1") + "valid\nqed\n"))
        .isFalse();
    assertThat(passes("theorem single: 1 = 1.\nvalid\nqed\n" + given)).isFalse();
    assertThat(passes(given + "abort\ntheorem single: 1 = 1.\nvalid\nqed\n")).isFalse();
    assertThat(tab.call("files").body()).doesNotContain("\"passed\":true");
    assertThat(passes(given + "simp\nqed\n")).isTrue();
    assertThat(tab.call("files").body()).contains("{\"path\":\"tutorial:1/2\",\"passed\":true}");
    assertThat(TutorialFolder.at(state.resolve("tutorial"), w -> {}).passed(Lesson.all().get(0)))
        .hasSize(1);
  }

  @Test
  void aQueryIsAnsweredAtTheCursor() {
    String given = tab.open("tutorial:1/1").string("text");
    assertThat(passes(given + "eval append(true)\n")).isFalse();
    assertThat(passes(given + "eval append([1, 2], [3])\n")).isTrue();
    assertThat(tab.call("at", "offset", given.length() + 1).string("output")).contains("[1, 2, 3]");
  }

  @Test
  @Slow
  void everyExerciseIsPassedByItsSolutionAndNotBefore() {
    List<String> wrong = new ArrayList<>();
    for (JsonElement lesson : tab.call("files").json().getAsJsonArray("tutorials")) {
      for (JsonElement entry : lesson.getAsJsonObject().getAsJsonArray("exercises")) {
        Answer opened = tab.open(entry.getAsJsonObject().get("path").getAsString()).ok();
        JsonObject exercise = opened.json().getAsJsonObject("exercise");
        boolean startsWell = tab.errors().isEmpty() && !mark().get("passed").getAsBoolean();
        tab.edit(opened.string("text") + exercise.get("solution").getAsString()).ok();
        if (tab.errors().isEmpty() && exercise.get("note").getAsString().contains("Export")) {
          tab.call("export", "to", "exported.ih", "force", true).ok();
        }
        if (!startsWell || !mark().get("passed").getAsBoolean()) {
          wrong.add(opened.string("path") + " " + startsWell + mark() + tab.errors());
        }
      }
    }
    assertThat(wrong).isEmpty();
  }
}
