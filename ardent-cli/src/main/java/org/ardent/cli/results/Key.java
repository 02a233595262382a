package org.ardent.cli.results;

import com.google.gson.JsonObject;
import com.google.gson.reflect.TypeToken;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A key of {@code run.json} that is read back, with the type of its value. {@link RunKeys} and
 * {@link Facts} declare them. A key that is only written is named where it is written.
 *
 * @param isFact whether it stands among the {@code facts}, and not at the top
 * @param absent what it reads as in a record that lacks it, if anything
 */
public record Key<T>(String name, boolean isFact, Type type, @Nullable T absent) {
  static <T> Key<T> of(String name, Class<T> type) {
    return new Key<>(name, false, type, null);
  }

  static <T> Key<List<T>> list(String name, Class<T> item) {
    return new Key<>(
        name, false, TypeToken.getParameterized(List.class, item).getType(), List.of());
  }

  static <T> Key<Map<String, T>> map(String name, Class<T> item) {
    return new Key<>(
        name, false, TypeToken.getParameterized(Map.class, String.class, item).getType(), Map.of());
  }

  Key<T> orElse(T value) {
    return new Key<>(name, isFact, type, value);
  }

  Key<T> asFact() {
    return new Key<>(name, true, type, absent);
  }

  /** Its value in a record, without any item that is null. */
  public Optional<T> in(JsonObject record) {
    JsonObject json = isFact ? RunKeys.FACTS.in(record).orElseGet(JsonObject::new) : record;
    T value = Recorded.GSON.fromJson(json.get(name), type);
    if (value instanceof List<?> list) {
      list.removeIf(Objects::isNull);
    } else if (value instanceof Map<?, ?> map) {
      map.values().removeIf(Objects::isNull);
    }
    return Optional.ofNullable(value);
  }
}
