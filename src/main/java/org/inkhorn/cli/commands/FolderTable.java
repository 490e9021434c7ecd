package org.inkhorn.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.inkhorn.workspace.verdict.Verdict;
import org.jspecify.annotations.Nullable;

/** How the files of each folder fared. */
public final class FolderTable {
  private static final String COLUMNS = "%7s%8s%9s%9s%10s%10s";

  private FolderTable() {}

  public static String of(List<BatchEntry> entries) {
    Map<String, List<BatchEntry>> folders =
        entries.stream()
            .collect(
                Collectors.groupingBy(
                    entry -> Objects.toString(Path.of(entry.file()).getParent(), "."),
                    TreeMap::new,
                    Collectors.toList()));
    List<String> rows = new ArrayList<>();
    rows.add(
        COLUMNS.formatted("files", "proved", "refuted", "unknown", "rejected", "seconds")
            + "  folder");
    folders.forEach((folder, theirs) -> rows.add(row(folder, theirs)));
    if (folders.size() > 1) {
      rows.add(row("(all)", entries));
    }
    long assuming = entries.stream().filter(BatchEntry::assumesTermination).count();
    if (assuming > 0) {
      rows.add(
          "Of the proved files, "
              + assuming
              + (assuming == 1 ? " assumes" : " assume")
              + " that a function terminates.");
    }
    return String.join("\n", rows);
  }

  private static String row(String folder, List<BatchEntry> entries) {
    return COLUMNS.formatted(
            entries.size(),
            count(entries, Verdict.PROVED),
            count(entries, Verdict.REFUTED),
            count(entries, Verdict.UNKNOWN),
            count(entries, null),
            String.format(
                Locale.ROOT, "%.1f", entries.stream().mapToDouble(BatchEntry::seconds).sum()))
        + "  "
        + folder;
  }

  private static long count(List<BatchEntry> entries, @Nullable Verdict verdict) {
    return entries.stream().filter(entry -> entry.verdict() == verdict).count();
  }
}
