package org.inkhorn.render;

import org.inkhorn.workspace.Verdict;

/** Whether text gets colours. */
public enum Ink {
  PLAIN,
  COLOUR;

  public String strong(String text) {
    return styled("1", text);
  }

  public String faint(String text) {
    return styled("2", text);
  }

  public String bad(String text) {
    return styled("31", text);
  }

  String name(String text) {
    return styled("36", text);
  }

  String verdict(Verdict verdict, String text) {
    return styled(
        switch (verdict) {
          case PROVED -> "32";
          case UNKNOWN -> "33";
          case REFUTED -> "31";
        },
        text);
  }

  private String styled(String code, String text) {
    return this == PLAIN || text.isEmpty() ? text : "\u001b[" + code + "m" + text + "\u001b[0m";
  }
}
