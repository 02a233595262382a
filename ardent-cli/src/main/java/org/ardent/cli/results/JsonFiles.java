package org.ardent.cli.results;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The small JSON files among the checkpoints. Each carries the format's version. */
public final class JsonFiles {
  private static final int FORMAT = 1;

  private JsonFiles() {}

  public static void write(Path file, JsonObject json) {
    json.addProperty("format", FORMAT);
    var gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
    AtomicFile.write(file, gson.toJson(json) + "\n");
  }

  /** Empty if the file is missing or damaged. */
  public static <T> Optional<T> read(Path file, Function<JsonObject, T> decoder, String... keys) {
    try {
      JsonObject json = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
      if (json.has("format")) {
        Journal.requireFormat(file, json.get("format").getAsInt(), FORMAT);
      }
      return json.keySet().containsAll(List.of(keys))
          ? Optional.of(decoder.apply(json))
          : Optional.empty();
    } catch (IOException
        | JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      return Optional.empty();
    }
  }
}
