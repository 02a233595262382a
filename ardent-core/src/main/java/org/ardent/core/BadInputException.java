package org.ardent.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message is one line: where, the value, and the remedy. */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private @Nullable Setting setting;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same fault with its place, such as {@code star.toml:12}, in front. */
  public BadInputException at(String place) {
    return new BadInputException(place + ": " + getMessage(), this);
  }

  /** This fault, which a change of one setting would remove. */
  public BadInputException of(Setting remedy) {
    setting = remedy;
    return this;
  }

  /** The setting that this fault, or its cause, points to. */
  public Optional<Setting> setting() {
    return setting == null && getCause() instanceof BadInputException cause
        ? cause.setting()
        : Optional.ofNullable(setting);
  }
}
