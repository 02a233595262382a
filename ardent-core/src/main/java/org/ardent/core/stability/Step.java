package org.ardent.core.stability;

import java.util.function.Function;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;

/**
 * Where a stability test stands. It may take several integrations, each after the last one's fate.
 */
sealed interface Step {
  /** It is over. */
  record Done(Verdict verdict) implements Step {}

  /** It needs an integration, and goes on from its fate. */
  record Integrate(Integration integration, Function<Fate, Step> next) implements Step {}
}
