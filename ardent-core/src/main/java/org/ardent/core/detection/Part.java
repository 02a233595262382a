package org.ardent.core.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The phases of a planet that one family holds, from one up to, not including, another. */
record Part(int planet, int from, int to) {
  /** The parts of some planets. Those whose phases cannot all share a family go two at a time. */
  static List<Part> of(int planets, IntUnaryOperator phases, IntPredicate shared) {
    List<Part> parts = new ArrayList<>();
    for (int planet = 0; planet < planets; planet++) {
      int all = phases.applyAsInt(planet);
      int each = shared.test(planet) ? all : 2;
      for (int from = 0; from < all; from += each) {
        parts.add(new Part(planet, from, Math.min(all, from + each)));
      }
    }
    return parts;
  }

  IntStream phases() {
    return IntStream.range(from, to);
  }
}
