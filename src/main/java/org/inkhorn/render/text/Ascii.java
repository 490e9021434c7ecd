package org.inkhorn.render.text;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spells the signs of messages, rules and trees in ASCII. */
final class Ascii {
  private static final Map<Integer, String> SPELLINGS =
      Stream.of(
              "Γ Gamma",
              "φ phi",
              "ψ psi",
              "α alpha",
              "σ sigma.",
              "ȳ ys",
              "\u0304 s",
              "ᵢ _i",
              "′ '",
              "⊢ |-",
              "⊥ false",
              "⊤ true",
              "⟹ ==>",
              "⇒ =>",
              "⇐ <=",
              "⇔ <=>",
              "∧ &&",
              "∨ ||",
              "¬ !",
              "≠ !=",
              "≤ <=",
              "≥ >=",
              "∀ forall ",
              "∃ exists ",
              "⊆ within",
              "∪ +",
              "− -",
              "… ...",
              "─ -",
              "│ |",
              "├ +",
              "└ `",
              "✓ (closed)",
              "← <-",
              "→ ->")
          .collect(
              Collectors.toUnmodifiableMap(pair -> pair.codePointAt(0), pair -> pair.substring(2)));

  private Ascii() {}

  static String of(String text) {
    return text.replaceAll("(Apply|Valid)⊥", "$1Bot")
        .codePoints()
        .mapToObj(c -> c < 127 ? Character.toString(c) : SPELLINGS.getOrDefault(c, Words.escape(c)))
        .collect(Collectors.joining());
  }
}
