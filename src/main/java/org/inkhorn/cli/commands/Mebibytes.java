package org.inkhorn.cli.commands;

import picocli.CommandLine;

/** Reads the value of {@code --memory}. The launcher reads it in the same way. */
public final class Mebibytes implements CommandLine.ITypeConverter<Integer> {
  @Override
  public Integer convert(String text) {
    if (!text.matches("(?i)[1-9]\\d{0,5}([mg]b?)?")) {
      throw new CommandLine.TypeConversionException(
          "'" + text + "' is not a size, such as 800M or 2G");
    }
    return Integer.parseInt(text.replaceAll("\\D", "")) * (text.matches("(?i).*gb?") ? 1024 : 1);
  }
}
