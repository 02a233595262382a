package org.ardent.core.detection;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Seeds;
import org.ardent.core.detection.DetectionSettings.Amplitudes;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.periodogram.PeriodRange;

/**
 * The data-driven stage: which planets would the velocities have shown?
 *
 * @param samples every injected planet that the limits rest on
 * @param bins by rising period
 */
public record Detection(List<Sample> samples, List<BinLimits> bins) {

  /** An injected planet, and the share of its phases that were recovered. */
  public record Sample(Injection injection, double rate) {}

  /** The bins' limits. The host's elements say what mass a planet at each period orbits. */
  public static Detection run(Recovery recovery, PlanetarySystem host, Progress progress) {
    return run(recovery, host, List.of(), progress);
  }

  /** The bins' limits, where the cells of a limit curve show which amplitudes to inject. */
  public static Detection run(
      Recovery recovery, PlanetarySystem host, List<PeriodLimits> curve, Progress progress) {
    DetectionSettings settings = recovery.settings();
    double rms = recovery.data().requireScatter();
    Amplitudes amplitudes = settings.amplitudes();
    if (amplitudes == null) {
      return new AdaptiveSampling(recovery, host, rms, curve).run(progress);
    }
    List<Injection> injections = new ArrayList<>();
    for (int i = 0; i < settings.samples(); i++) {
      RandomGenerator random = Seeds.stream(settings.seed(), Seeds.Use.INJECTION, i);
      double period = settings.periods().at(random.nextDouble());
      double k = rms * random.nextDouble(amplitudes.min(), amplitudes.max());
      injections.add(
          Injection.ofAmplitude(host.centreAt(period), period, k, settings.prior().draw(random)));
    }
    List<Sample> samples = recovery.samples(injections, progress);
    Map<Integer, List<Sample>> byBin =
        samples.stream().collect(groupingBy(s -> settings.binOf(s.injection().periodDays())));
    return new Detection(
        samples,
        IntStream.range(0, settings.bins())
            .mapToObj(bin -> BinLimits.fit(settings, bin, byBin.getOrDefault(bin, List.of())))
            .toList());
  }

  /** The 95% mass limits, for the dynamical stage. */
  public LimitCurve curve() {
    return new LimitCurve(
        new PeriodRange(bins.getFirst().periods().minDays(), bins.getLast().periods().maxDays()),
        bins.stream()
            .map(bin ->
                new LimitCurve.Bin(
                    bin.periodDays(), bin.periods().maxDays(), bin.level(95).msiniEarth().value()))
            .toList());
  }
}
