package org.inkhorn.source;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Turns files, as people save them, into clean text. Every input language is read through here. */
public final class Sources {
  /** The size limit, which also holds after unpacking. */
  public static final int MOST_BYTES = 128 << 20;

  private Sources() {}

  /** Throws {@link InputError} if the file cannot be read or holds no text. */
  public static Source read(Path file) {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw refusal(name, "this is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > MOST_BYTES) {
        throw tooBig(name);
      }
      return read(name, in);
    } catch (NoSuchFileException missing) {
      throw refusal(name, "no such file");
    } catch (AccessDeniedException denied) {
      throw refusal(name, "permission denied");
    } catch (IOException failure) {
      throw unreadable(name, failure);
    }
  }

  /** A file that comes with Inkhorn, by its path from the root of the project. */
  public static Source bundled(String path) {
    try (InputStream in = Sources.class.getResourceAsStream("/" + path)) {
      if (in == null) {
        throw new InputError(null, "this build of Inkhorn lacks " + path);
      }
      return read(path, in);
    } catch (IOException failure) {
      throw new InputError(null, "cannot read " + path + ": " + failure.getMessage());
    }
  }

  /** Reads a stream, such as standard input, to its end, and leaves it open. */
  public static Source read(String name, InputStream in) {
    try {
      byte[] bytes = limited(name, in);
      if (Decoding.isGzip(bytes)) {
        try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
          bytes = limited(name, unpacked);
        } catch (IOException damaged) {
          throw damagedGzip(name);
        }
      }
      return requireText(of(name, Decoding.decode(name, bytes)));
    } catch (IOException failure) {
      throw unreadable(name, failure);
    }
  }

  /**
   * Reads a stream as it comes, such as commands from a pipe. Its first two bytes tell UTF-16 and
   * gzip; this waits for them.
   */
  public static BufferedReader lines(InputStream in) throws IOException {
    InputStream stream = new BufferedInputStream(in);
    stream.mark(2);
    int first = stream.read();
    // An empty first line must get its prompt back.
    int second = first < 0 || (first == '\n' && stream.available() == 0) ? -1 : stream.read();
    byte[] start =
        Arrays.copyOf(new byte[] {(byte) first, (byte) second}, first < 0 ? 0 : second < 0 ? 1 : 2);
    stream.reset();
    if (Decoding.isGzip(start)) {
      return new BufferedReader(new StringReader(read("<stdin>", stream).text()));
    }
    Charset charset = Decoding.charset(start);
    if (!charset.equals(StandardCharsets.UTF_8)) {
      return new BufferedReader(new InputStreamReader(stream, charset));
    }
    return new BufferedReader(new InputStreamReader(stream, StandardCharsets.ISO_8859_1)) {
      @Override
      public @Nullable String readLine() throws IOException {
        String bytes = super.readLine();
        return bytes == null ? null : Decoding.mixed(bytes.getBytes(StandardCharsets.ISO_8859_1));
      }
    };
  }

  /** Throws {@link InputError} if the source has a zero byte. */
  public static Source requireText(Source source) {
    int zero = source.text().indexOf('\0');
    if (zero >= 0) {
      throw new InputError(source.place(zero), "a zero byte: this is not a text file");
    }
    return source;
  }

  /** Cleans the line ends and byte-order marks of typed or pasted text, and nothing in a line. */
  public static Source of(String name, String text) {
    // Files that were joined have a mark at the start of each, and DOS ends one with Ctrl-Z.
    String body =
        text.substring(
            text.startsWith("\uFEFF") ? 1 : 0, text.length() - (text.endsWith("\u001A") ? 1 : 0));
    String lines = body.replace("\n\uFEFF", "\n").replace("\r\n", "\n").replace('\r', '\n');
    return new Source(name, StrayBytes.asCharacters(lines), body);
  }

  /**
   * In lower case, without the dot and without {@code .gz}: {@code smt2} for {@code A.SMT2.gz}.
   * Empty if there is none.
   */
  public static String extension(Path file) {
    String whole = Objects.toString(file.getFileName(), "").toLowerCase(Locale.ROOT);
    String name = whole.endsWith(".gz") ? whole.substring(0, whole.lastIndexOf('.')) : whole;
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  private static byte[] limited(String name, InputStream in) throws IOException {
    // Not readNBytes, which seeks, and so fails on a pipe, in some versions of Java.
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      if (bytes.size() + count > MOST_BYTES) {
        throw tooBig(name);
      }
      bytes.write(buffer, 0, count);
    }
    return bytes.toByteArray();
  }

  static InputError damagedGzip(String name) {
    return refusal(name, "the gzip data is damaged or cut short");
  }

  static InputError tooBig(String name) {
    return refusal(name, "larger than the limit of " + (MOST_BYTES >> 20) + " MiB");
  }

  static InputError unreadable(String name, IOException failure) {
    return refusal(name, "cannot be read (" + failure.getMessage() + ")");
  }

  static InputError refusal(String name, String problem) {
    return new InputError(null, name + ": " + problem);
  }
}
