package org.inkhorn.server.lsp.protocol;

import java.util.List;

/** What a column counts: the protocol's position encoding. */
public enum ColumnUnit {
  UTF_8("utf-8"),
  UTF_16("utf-16"),
  UTF_32("utf-32");

  private final String protocolName;

  ColumnUnit(String protocolName) {
    this.protocolName = protocolName;
  }

  /** The first that the client offers, or else the one that every client must know. */
  static ColumnUnit among(List<String> offered) {
    for (String name : offered) {
      for (ColumnUnit unit : values()) {
        if (unit.protocolName.equals(name)) {
          return unit;
        }
      }
    }
    return UTF_16;
  }

  public String protocolName() {
    return protocolName;
  }

  int width(int codePoint) {
    return switch (this) {
      case UTF_8 -> codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
      case UTF_16 -> Character.charCount(codePoint);
      case UTF_32 -> 1;
    };
  }
}
