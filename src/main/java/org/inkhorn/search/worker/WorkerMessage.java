package org.inkhorn.search.worker;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * A request to a search worker, or one of its replies.
 *
 * @param text the technique to attempt, or a line of progress
 * @param sliceMillis the time for this attempt
 * @param totalMillis the time that the whole task has left
 * @param body the task or the finding, as {@link Encoder} wrote it
 * @param lemmas the proofs of lemmas that were found: earlier ones with a task, a new one alone
 */
@SuppressWarnings({"ArrayRecordComponent", "EnumOrdinal"}) // Never compared, and never stored.
record WorkerMessage(
    Kind kind, String text, long sliceMillis, long totalMillis, byte[] body, byte[] lemmas) {
  /** {@code ATTEMPT} goes to a worker; the rest come back, and {@code FINDING} comes last. */
  enum Kind {
    ATTEMPT,
    PROGRESS,
    PROMISING,
    LEMMA,
    FINDING
  }

  private static final byte[] NOTHING = {};

  static WorkerMessage of(Kind kind, String text) {
    return new WorkerMessage(kind, text, 0, 0, NOTHING, NOTHING);
  }

  static WorkerMessage lemma(byte[] lemma) {
    return new WorkerMessage(Kind.LEMMA, "", 0, 0, NOTHING, lemma);
  }

  static WorkerMessage finding(byte[] finding) {
    return new WorkerMessage(Kind.FINDING, "", 0, 0, finding, NOTHING);
  }

  static WorkerMessage read(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    byte[] text = new byte[in.getInt()];
    byte[] body = new byte[in.getInt()];
    byte[] lemmas = new byte[in.getInt()];
    in.get(text).get(body).get(lemmas);
    String words = new String(text, StandardCharsets.UTF_8);
    return new WorkerMessage(
        Kind.values()[in.getInt()], words, in.getLong(), in.getLong(), body, lemmas);
  }

  byte[] bytes() {
    byte[] words = text.getBytes(StandardCharsets.UTF_8);
    ByteBuffer out =
        ByteBuffer.allocate(
            words.length + body.length + lemmas.length + 4 * Integer.BYTES + 2 * Long.BYTES);
    out.putInt(words.length).putInt(body.length).putInt(lemmas.length);
    out.put(words).put(body).put(lemmas);
    return out.putInt(kind.ordinal()).putLong(sliceMillis).putLong(totalMillis).array();
  }
}
