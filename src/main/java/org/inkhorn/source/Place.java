package org.inkhorn.source;

/**
 * A range of a file, which is printed as its start. Lines and columns count from 1, columns in code
 * points, and the end is just after the last character.
 */
public record Place(String file, int line, int column, int endLine, int endColumn) {
  /** An empty range. */
  public Place(String file, int line, int column) {
    this(file, line, column, line, column);
  }

  /** From the start of this range to the end of another, if that ends later in the file. */
  public Place through(Place last) {
    boolean later =
        last.endLine > endLine || (last.endLine == endLine && last.endColumn > endColumn);
    return later && last.file.equals(file)
        ? new Place(file, line, column, last.endLine, last.endColumn)
        : this;
  }

  /** Whether the other range starts where this one ends. */
  public boolean touches(Place next) {
    return endLine == next.line && endColumn == next.column;
  }

  /** The empty range just after this one. */
  public Place end() {
    return new Place(file, endLine, endColumn);
  }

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
