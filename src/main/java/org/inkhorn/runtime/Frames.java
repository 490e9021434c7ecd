package org.inkhorn.runtime;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** How requests and replies cross a worker's pipes: a mark, a length, and that many bytes. */
final class Frames {
  /** Tells a frame from whatever a dying JVM prints. */
  private static final int MARK = 0x496e6b21;

  private Frames() {}

  /** Throws at the end of the stream, and if the other side died in the middle of a frame. */
  static byte[] read(DataInputStream in) throws IOException {
    if (in.readInt() != MARK) {
      throw new IOException("not a frame");
    }
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  static void write(byte[] bytes, DataOutputStream out) throws IOException {
    out.writeInt(MARK);
    out.writeInt(bytes.length);
    out.write(bytes);
    out.flush();
  }
}
