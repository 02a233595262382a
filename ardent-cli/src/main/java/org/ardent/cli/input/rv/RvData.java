package org.ardent.cli.input.rv;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ardent.cli.input.table.Column;
import org.ardent.core.BadInputException;
import org.ardent.core.Words;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.Jitter;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;

/**
 * What was read from velocity files.
 *
 * @param offsetDays what the times lack of Julian dates, or NaN if that is unknown
 * @param activity the requested columns, in the order of the series; NaN where a cell is missing
 * @param notes how the files were read, a sentence each
 * @param assumptions what the files left open and was decided, which is shown on every path
 * @param warnings what the user should see even if nothing else is printed
 * @param places the {@code file:line} of each observation
 * @param writtenAs for each zero point, the instrument that the files name for it
 */
public record RvData(
    RvSeries series,
    double offsetDays,
    Map<String, double[]> activity,
    List<String> notes,
    List<String> assumptions,
    List<String> warnings,
    List<String> places,
    Map<String, String> writtenAs) {
  /** The velocities with where each was written, as of some kind. */
  public VelocityData as(DataKind kind) {
    return VelocityData.of(series, kind).withPlaces(places).withActivity(activity);
  }

  /**
   * The zero point that an instrument would have at a later time: its latest, unless it is new or
   * has been changed since.
   */
  public String zeroPointOf(String instrument, double timeDays) {
    List<String> words = Column.wordsOf(instrument);
    return series.observations().reversed().stream()
        .filter(old ->
            Stream.of(old.instrument(), writtenAs.getOrDefault(old.instrument(), ""))
                .anyMatch(name ->
                    name.equals(instrument)
                        || (!words.isEmpty() && Column.wordsOf(name).equals(words))))
        .findFirst()
        .map(last ->
            ZeroPointChanges.separates(last, timeDays, offsetDays)
                ? last.instrument() + "-post"
                : last.instrument())
        .orElse(instrument);
  }

  /** A jitter by instrument, with each instrument's value for all its zero points. */
  public Jitter spread(Jitter jitter) {
    return new Jitter(jitter.common(), spread(jitter.byInstrument()), jitter.place());
  }

  /**
   * Correlated noise, with each instrument's amplitude for all its zero points. Amplitudes by
   * instrument must name every one, so that none is guessed.
   */
  public CorrelatedNoise spread(CorrelatedNoise noise) {
    Map<String, Double> gains = spread(noise.gains());
    List<String> known = series.instruments();
    List<String> lacking = known.stream().filter(name -> !gains.containsKey(name)).toList();
    if (!gains.isEmpty() && !lacking.isEmpty() && known.containsAll(gains.keySet())) {
      throw new BadInputException(
              "amplitude_m_s lacks "
                  + Words.list(lacking)
                  + "; give every instrument its amplitude, or give one number for all")
          .at("[noise]");
    }
    return noise.withGains(gains);
  }

  private Map<String, Double> spread(Map<String, Double> byInstrument) {
    Map<String, Double> values = new HashMap<>(byInstrument);
    writtenAs.forEach((part, whole) -> {
      if (!writtenAs.containsKey(whole)) {
        values.remove(whole);
      }
      Double value = byInstrument.get(whole);
      if (value != null) {
        values.putIfAbsent(part, value);
      }
    });
    return values;
  }
}
