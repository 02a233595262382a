package org.ardent.core.population;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the stars that a sample lists more than once, under one name or with the same velocities.
 */
public final class Duplicates {
  /** An entry that is left out, and the entry of the same star that counts in its place. */
  public record Duplicate<T>(T entry, T kept) {}

  private Duplicates() {}

  /** A star's name, in whichever way it is spelled, and a checksum. Either may be "". */
  public static Set<String> identities(String name, String checksum) {
    String plain =
        name.toLowerCase(Locale.ROOT)
            .replaceAll("[\\s_]", "")
            .replaceFirst("^hd-?0*(?=\\d)", "")
            .replaceFirst("^gl(iese)?(?=\\d)", "gj");
    return Stream.of(plain, checksum).filter(text -> !text.isEmpty()).collect(Collectors.toSet());
  }

  /**
   * The entries to leave out, so that each star counts once, by its most complete entry. Of equally
   * complete entries the first counts.
   *
   * @param identities what no other star has; see {@link #identities}
   */
  public static <T> List<Duplicate<T>> among(
      List<T> entries, Function<T, Set<String>> identities, ToDoubleFunction<T> completeness) {
    double[] shares = entries.stream().mapToDouble(completeness).toArray();
    List<Integer> order =
        IntStream.range(0, shares.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -shares[i]))
            .toList();
    Map<String, Integer> byIdentity = new HashMap<>();
    List<Duplicate<T>> duplicates = new ArrayList<>();
    for (int index : order) {
      Set<String> own = identities.apply(entries.get(index));
      int kept =
          own.stream()
              .sorted()
              .filter(byIdentity::containsKey)
              .findFirst()
              .map(byIdentity::get)
              .orElse(index);
      own.forEach(identity -> byIdentity.putIfAbsent(identity, kept));
      if (kept != index) {
        duplicates.add(new Duplicate<>(entries.get(index), entries.get(kept)));
      }
    }
    return duplicates;
  }
}
