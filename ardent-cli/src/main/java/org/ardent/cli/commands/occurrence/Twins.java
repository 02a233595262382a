package org.ardent.cli.commands.occurrence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;

/** Finds the stars that a sample lists more than once. */
final class Twins {
  private Twins() {}

  /**
   * Each star once, by its most complete map.
   *
   * @throws BadInputException if two entries of a star differ in their planets in the box
   */
  static List<CountedStar> once(List<CountedStar> stars, Doubts doubts) {
    Map<String, CountedStar> byIdentity = new HashMap<>();
    Set<CountedStar> kept = new HashSet<>();
    List<String> twice = new ArrayList<>();
    for (CountedStar star :
        stars.stream()
            .map(one -> Map.entry(one, -one.host().detected()))
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList()) {
      CountedStar first =
          star.star().identities().stream()
              .sorted()
              .flatMap(identity -> Stream.ofNullable(byIdentity.get(identity)))
              .findFirst()
              .orElse(star);
      star.star().identities().forEach(identity -> byIdentity.putIfAbsent(identity, first));
      if (!kept.add(first)) {
        if (first.detections().size() != star.detections().size()) {
          throw new BadInputException(
              first.title()
                  + " and "
                  + star.title()
                  + " have the same name or the same velocities, but other planets in the box; list the star once");
        }
        twice.add(star.title() + " (as " + first.title() + ")");
      }
    }
    if (!twice.isEmpty()) {
      doubts.add("A star that is listed twice counts once: " + Doubts.names(twice), "");
    }
    return stars.stream().filter(kept::contains).toList();
  }
}
