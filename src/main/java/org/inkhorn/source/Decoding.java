package org.inkhorn.source;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Tells how bytes are encoded, and turns them into characters. */
final class Decoding {
  private static final int SNIFFED_BYTES = 4096;

  private Decoding() {}

  static boolean isGzip(byte[] bytes) {
    return startsWith(bytes, 0x1f, 0x8b);
  }

  /** Gives {@linkplain Source#verbatim verbatim} text. */
  static String decode(String name, byte[] bytes) {
    return decode(name, decoder(name, bytes), ByteBuffer.wrap(bytes), true);
  }

  /** For the text that starts with these bytes. */
  static CharsetDecoder decoder(String name, byte[] start) {
    if (startsWith(start, 0xff, 0xfe, 0, 0) || startsWith(start, 0, 0, 0xfe, 0xff)) {
      throw Sources.refusal(name, "UTF-32 is not read; save the file as UTF-8");
    }
    return charset(start).newDecoder();
  }

  /** Unless these are the last bytes, it leaves those of an unfinished character. */
  static String decode(String name, CharsetDecoder decoder, ByteBuffer in, boolean last) {
    CharBuffer out = CharBuffer.allocate(in.remaining());
    while (decoder.decode(in, out, last).isError()) {
      if (!decoder.charset().equals(StandardCharsets.UTF_8)) {
        throw Sources.refusal(name, "this looks like UTF-16, but is damaged or not text");
      }
      out.put(StrayBytes.escaped(in.get()));
    }
    return out.flip().toString();
  }

  /**
   * Reads as Windows' Latin-1 only the bytes that are not UTF-8, so a stray one in a comment spoils
   * no symbol.
   */
  static String mixed(byte[] bytes) {
    return StrayBytes.asCharacters(
        decode("", StandardCharsets.UTF_8.newDecoder(), ByteBuffer.wrap(bytes), true));
  }

  /** Without a mark, UTF-16 shows in the zero half of each ASCII character. */
  static Charset charset(byte[] bytes) {
    int[] zeros = new int[2];
    int length = Math.min(bytes.length, SNIFFED_BYTES);
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (startsWith(bytes, 0xff, 0xfe)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xfe, 0xff) || zeros[0] > length / 4) {
      return StandardCharsets.UTF_16BE;
    }
    return zeros[1] > length / 4 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xff) == prefix[i]);
  }
}
