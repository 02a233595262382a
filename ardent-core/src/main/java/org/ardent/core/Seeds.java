package org.ardent.core;

import java.util.SplittableRandom;

/** Random streams named by what they are for, so that no draw depends on threads or shards. */
public final class Seeds {
  /** The uses of random numbers. Their order is part of every result, so add only at the end. */
  public enum Use {
    INJECTION,
    NOISE,
    FALSE_ALARM,
    INTERVAL,
    CANDIDATE,
    MAP,
    CALIBRATION,
    CURVE,
    SINGLE_TRIAL,
    KNOWN_SYSTEM,
    FORECAST,
    COMPANION
  }

  private Seeds() {}

  /** The stream for one use of a run's seed, at some indices. */
  @SuppressWarnings("EnumOrdinal")
  public static SplittableRandom stream(long seed, Use use, long... indices) {
    long state = mix(mix(seed) + use.ordinal());
    for (long index : indices) {
      state = mix(state + index);
    }
    return new SplittableRandom(state);
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
