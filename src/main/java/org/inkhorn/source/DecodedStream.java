package org.inkhorn.source;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The {@linkplain Source#verbatim verbatim} text of a pipe, in pieces as they come. */
public final class DecodedStream {
  /** Enough to tell the encoding, and less than any command. */
  private static final int FIRST_BYTES = 4;

  private final String name;
  private final ByteBuffer pending = ByteBuffer.allocate(1 << 16);
  private InputStream in;
  private @Nullable CharsetDecoder decoder;
  private int total;
  private boolean ended;

  public DecodedStream(String name, InputStream in) {
    this.name = name;
    this.in = in;
  }

  /** Waits for more text. Null at the end. Throws {@link InputError} if it cannot be read. */
  public @Nullable String next() {
    if (ended) {
      return null;
    }
    try {
      if (decoder == null) {
        decoder = open();
      } else {
        fill();
      }
    } catch (ZipException | EOFException damaged) {
      throw Sources.damagedGzip(name);
    } catch (IOException failure) {
      throw Sources.unreadable(name, failure);
    }
    String text = Decoding.decode(name, decoder, pending.flip(), ended);
    pending.compact();
    return text;
  }

  private CharsetDecoder open() throws IOException {
    in = new BufferedInputStream(in);
    in.mark(2);
    byte[] start = {(byte) in.read(), (byte) in.read()};
    in.reset();
    if (Decoding.isGzip(start)) {
      in = new GZIPInputStream(in);
    }
    while (!ended && pending.position() < FIRST_BYTES) {
      fill();
    }
    return Decoding.decoder(name, Arrays.copyOf(pending.array(), pending.position()));
  }

  private void fill() throws IOException {
    int count = in.read(pending.array(), pending.position(), pending.remaining());
    ended = count < 0;
    if (!ended) {
      pending.position(pending.position() + count);
      total += count;
    }
    if (total > Sources.MOST_BYTES) {
      throw Sources.tooBig(name);
    }
  }
}
