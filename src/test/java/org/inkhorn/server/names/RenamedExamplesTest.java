package org.inkhorn.server.names;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.text.TextEdit;
import org.inkhorn.server.names.index.Entity;
import org.inkhorn.server.names.index.Indexes;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Renames every name in examples, and holds the result against {@code check}. {@code
 * -Dinkhorn.renames=all} takes more files, and also tries each name as the new name of others.
 */
class RenamedExamplesTest {
  @TempDir Path folder;

  static Stream<Path> examples() throws IOException {
    if (System.getProperty("inkhorn.renames") == null) {
      return Stream.of("mult-by-hand", "course/typed-arithmetic", "course/higher-order")
          .map(name -> Path.of("examples", name + ".ih"));
    }
    List<Path> withoutSearch = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("examples"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".ih")).sorted().toList()) {
        String text = Files.readString(file);
        if (text.contains("qed") && !text.matches("(?s).*(\\bauto\\b|import \"(?!std:)).*")) {
          withoutSearch.add(file);
        }
      }
    }
    return withoutSearch.stream();
  }

  /** Each rename is made by itself, and their edits are checked together. */
  @ParameterizedTest
  @MethodSource("examples")
  void aFileWithAllItsNamesChangedHasTheSameVerdicts(Path example) throws IOException {
    try (NamesBench bench = new NamesBench()) {
      Path file = folder.resolve("example.ih");
      String text = Files.readString(example);
      Snapshot snapshot = bench.open(file, text).snapshot();
      List<Entity> entities = declared(bench, snapshot);
      List<TextEdit> edits = new ArrayList<>();
      List<String> refusals = new ArrayList<>();
      for (Entity entity : entities) {
        String fresh = entity.name() + "Q" + entities.indexOf(entity) + "q";
        try {
          bench.names.rename(snapshot, entity.nameSpan().start(), fresh).stream()
              .map(FileEdits::edits)
              .forEach(edits::addAll);
        } catch (RenameRefused refused) {
          assertThat(entity.kind().word()).as(refused.getMessage()).isEqualTo("variable");
          refusals.add(refused.getMessage());
        }
      }
      assertThat(refusals).hasSizeLessThan(entities.size() / 4);
      edits.sort(Comparator.comparing(edit -> edit.span().start()));
      assertThat(bench.verdicts(file, new FileEdits(file, text, null, edits).result()))
          .isNotEmpty()
          .isEqualTo(bench.verdicts(file, text));
    }
  }

  /** The names that the file has already are the ones that are likely to be captured. */
  @ParameterizedTest
  @MethodSource("examples")
  @EnabledIfSystemProperty(named = "inkhorn.renames", matches = "all")
  void aRenameToANameInUseIsRefusedOrHarmless(Path example) throws IOException {
    try (NamesBench bench = new NamesBench()) {
      Path file = folder.resolve("example.ih");
      String text = Files.readString(example);
      Snapshot snapshot = bench.open(file, text).snapshot();
      List<String> verdicts = bench.verdicts(file, text);
      List<Entity> entities = declared(bench, snapshot);
      Random random = new Random(1);
      for (int round = 0; round < Integer.getInteger("inkhorn.rounds", 10); round++) {
        // Renames of different things add up, so one check serves for many.
        String changed = text;
        for (int i = 0; i < 40; i++) {
          Entity entity = entities.get(random.nextInt(entities.size()));
          String name = entities.get(random.nextInt(entities.size())).name();
          try {
            Snapshot now = i == 0 ? snapshot : bench.documents.open(file, i, changed).snapshot();
            int offset = declared(bench, now).get(entities.indexOf(entity)).nameSpan().start();
            for (FileEdits edits : bench.names.rename(now, offset, name)) {
              changed = edits.result();
            }
          } catch (RenameRefused refused) {
            assertThat(refused.getMessage()).isNotBlank();
          }
        }
        assertThat(changed).isNotEqualTo(text);
        assertThat(bench.verdicts(file, changed)).isEqualTo(verdicts);
      }
    }
  }

  private static List<Entity> declared(NamesBench bench, Snapshot snapshot) {
    return new Project(bench.documents, new Indexes.Cache(), snapshot)
        .current().entities().stream().filter(e -> !e.is(Entity.Trait.GENERATED)).toList();
  }
}
