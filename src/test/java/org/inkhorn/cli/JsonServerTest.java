package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.inkhorn.syntax.parse.Spelling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonServerTest {
  @TempDir Path folder;

  private static String request(int state, String command) {
    return new Gson().toJson(Map.of("state", state, "command", command));
  }

  private static List<JsonObject> replies(String... requests) {
    Invocation run = Invocation.typing(String.join("\n", requests), "--json", "examples/mult.ih");
    assertThat(run.err()).isEmpty();
    assertThat(run.code()).isZero();
    return run.out().lines().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
  }

  @Test
  void eachStateKeepsItsGoalsAndItsPast() throws IOException {
    Path saved = folder.resolve("saved.ih");
    List<JsonObject> replies =
        replies(
            request(0, ""),
            request(0, "induct a1"),
            request(0, "unfold a2"),
            request(1, "undo"),
            request(3, "redo"),
            request(1, "save " + Spelling.string(saved.toString())),
            request(0, "quit"),
            request(0, "goals"));
    assertThat(replies)
        .map(reply -> reply.get("state").getAsInt())
        .containsExactly(0, 1, 2, 3, 4, 1, 0);
    List<JsonElement> goals = replies.stream().map(reply -> reply.get("goals")).toList();
    assertThat(goals.subList(0, 3)).doesNotHaveDuplicates();
    assertThat(goals.subList(3, 7))
        .containsExactly(goals.get(0), goals.get(1), goals.get(1), goals.get(0));
    assertThat(Files.readAllLines(saved))
        .contains("  induct a1")
        .noneMatch(line -> line.contains("unfold a2"));
  }

  @Test
  void aBadRequestGetsAnErrorAndMakesNoState() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.ih"), "lemma l: x = x.\nnonsense");
    List<JsonObject> replies =
        replies(
            "induct a1",
            "[]",
            "null",
            "{command: 'goals'}",
            "{\"command\": 1}",
            "{\"comand\": \"\", \"id\": [7]}",
            request(1, ""),
            request(-1, ""),
            request(0, "induct a1\n  unfold a9"),
            request(0, "load " + Spelling.string(bad.toString())),
            "{\"command\": \"induct a2\"}");
    assertThat(replies.subList(0, 10))
        .allSatisfy(
            reply -> {
              assertThat(reply.keySet()).isSubsetOf("id", "error");
              assertThat(reply.getAsJsonObject("error").get("message").getAsString())
                  .doesNotContain("internal");
            });
    assertThat(replies.get(5).toString()).contains("\"id\":[7]", "did you mean command?");
    assertThat(replies.get(8).toString()).contains("\"line\":2").doesNotContain("\"file\"");
    assertThat(replies.get(9).getAsJsonObject("error").get("file").getAsString())
        .isEqualTo(bad.toString());
    assertThat(replies.get(10).get("state").getAsInt()).isEqualTo(1);
  }

  @Test
  void aMissingFileOrAMisplacedFlagIsRejected() {
    Invocation missing = Invocation.of("--json", folder.resolve("missing.ih"));
    assertThat(missing.out()).startsWith("{\"error\":");
    assertThat(missing.code()).isEqualTo(3);
    assertThat(Invocation.of("--json", "check", "examples/mult.ih").code()).isEqualTo(3);
  }
}
