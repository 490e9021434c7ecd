package org.inkhorn.source;

/** A position in a file. Lines and columns count from 1. */
public record Place(String file, int line, int column) {
  /** Without its folder. */
  public String fileName() {
    return file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  }

  /** Such as {@code f.ml:12}, which is how a program's goals are named. */
  public String brief() {
    return fileName() + ":" + line;
  }

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
