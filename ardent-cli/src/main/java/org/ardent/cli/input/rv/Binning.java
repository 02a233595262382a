package org.ardent.cli.input.rv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.ardent.core.rv.Observation;

/** Averages the exposures that one instrument took close together. */
final class Binning {
  private Binning() {}

  /**
   * A bin opens at an exposure and takes all that follow within so many hours, so that no clock
   * time cuts a night in two.
   *
   * @param samples sorted by time
   */
  static List<Exposure> bin(List<Exposure> samples, double hours) {
    List<List<Exposure>> bins = new ArrayList<>();
    Map<String, List<Exposure>> open = new HashMap<>();
    for (Exposure sample : samples) {
      List<Exposure> bin = open.get(sample.instrument());
      if (bin == null || sample.timeDays() - bin.getFirst().timeDays() >= hours / 24) {
        bin = new ArrayList<>();
        bins.add(bin);
        open.put(sample.instrument(), bin);
      }
      bin.add(sample);
    }
    return bins.stream().map(bin -> bin.size() == 1 ? bin.getFirst() : average(bin)).toList();
  }

  /** Means weighted by 1/σ², with the error of such a mean. */
  private static Exposure average(List<Exposure> bin) {
    double start = bin.getFirst().timeDays();
    List<Double> activity = new ArrayList<>();
    for (int i = 0; i < bin.getFirst().activity().size(); i++) {
      int index = i;
      activity.add(mean(bin, sample -> sample.activity().get(index)));
    }
    return new Exposure(
        new Observation(
            start + mean(bin, sample -> sample.timeDays() - start),
            mean(bin, sample -> sample.observation().rvMetresPerSec()),
            1 / Math.sqrt(bin.stream().mapToDouble(Binning::weight).sum()),
            bin.getFirst().instrument()),
        activity,
        bin.getFirst().row(),
        "the bin that opens at " + bin.getFirst().place(),
        bin.getFirst().writtenAs());
  }

  /** Leaves out missing values, and is NaN if all are. */
  private static double mean(List<Exposure> bin, ToDoubleFunction<Exposure> field) {
    double sum = 0;
    double weights = 0;
    for (Exposure sample : bin) {
      double value = field.applyAsDouble(sample);
      if (!Double.isNaN(value)) {
        sum += weight(sample) * value;
        weights += weight(sample);
      }
    }
    return sum / weights;
  }

  private static double weight(Exposure sample) {
    double error = sample.observation().errorMetresPerSec();
    return 1 / (error * error);
  }
}
