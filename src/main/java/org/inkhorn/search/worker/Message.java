package org.inkhorn.search.worker;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** One frame on a worker's pipes. */
@SuppressWarnings("ArrayRecordComponent") // Messages are never compared.
record Message(Kind kind, String text, long sliceMillis, long totalMillis, byte[] body) {
  /** {@code ATTEMPT} and {@code CANCEL} go to a worker; the rest come back. */
  enum Kind {
    ATTEMPT,
    CANCEL,
    PROGRESS,
    PROMISING,
    FINDING,
    DIED
  }

  /** Tells a frame from whatever a dying JVM prints. */
  private static final int MAGIC = 0x496e6b21;

  static Message of(Kind kind, String text) {
    return new Message(kind, text, 0, 0, new byte[0]);
  }

  static Message read(DataInputStream in) throws IOException {
    if (in.readInt() != MAGIC) {
      throw new IOException("not a message");
    }
    return new Message(
        Kind.valueOf(in.readUTF()),
        in.readUTF(),
        in.readLong(),
        in.readLong(),
        in.readNBytes(in.readInt()));
  }

  void write(DataOutputStream out) throws IOException {
    out.writeInt(MAGIC);
    out.writeUTF(kind.name());
    out.writeUTF(text);
    out.writeLong(sliceMillis);
    out.writeLong(totalMillis);
    out.writeInt(body.length);
    out.write(body);
    out.flush();
  }
}
