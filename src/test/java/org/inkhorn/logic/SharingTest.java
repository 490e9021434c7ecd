package org.inkhorn.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.collections.Chunked;
import org.inkhorn.logic.collections.NameMap;
import org.junit.jupiter.api.Test;

/** The collections that share their parts behave as plain ones that are copied. */
class SharingTest {
  private final Random random = new Random(1);

  @Test
  void splicedListsAgreeWithCopies() {
    List<List<Integer>> lists = new ArrayList<>(List.of(List.of()));
    List<List<Integer>> copies = new ArrayList<>(lists);
    for (int i = 0; i < 400; i++) {
      int from = Math.max(0, i - random.nextInt(3));
      int kept =
          Math.max(0, copies.get(from).size() - (random.nextInt(4) == 0 ? random.nextInt(130) : 0));
      List<Integer> more =
          random.ints(random.nextInt(random.nextBoolean() ? 3 : 260)).boxed().toList();
      lists.add(Chunked.splice(lists.get(from), kept, more));
      copies.add(Stream.concat(copies.get(from).stream().limit(kept), more.stream()).toList());
      assertThat(Chunked.sharedStart(lists.get(from), lists.get(i + 1))).isEqualTo(kept);
    }
    assertThat(lists.get(400).size()).as("long enough for chunks of chunks").isGreaterThan(64 * 65);
    assertThat(lists.equals(copies)).isTrue();
  }

  @Test
  void freshNamesDoNotDependOnHowTheMapWasBuilt() {
    NameMap<Var> names = NameMap.copyOf(Map.of());
    Map<String, Var> copy = new LinkedHashMap<>();
    for (int i = 0; i < 1000; i++) {
      Var wanted =
          new Var(
              (random.nextBoolean() ? "x" : "y")
                  + (random.nextBoolean() ? "" : random.nextInt(600)),
              Sort.INT);
      Var fresh = wanted.fresh(names, Set.of());
      assertThat(fresh).isEqualTo(wanted.fresh(copy.keySet()));
      NameMap<Var> before = names;
      names = names.plus(Map.of(fresh.name(), fresh));
      copy.put(fresh.name(), fresh);
      assertThat(before.containsKey(fresh.name())).isFalse();
    }
    assertThat(names).containsExactlyEntriesOf(copy);
  }
}
