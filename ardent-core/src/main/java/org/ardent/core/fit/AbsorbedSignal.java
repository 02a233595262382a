package org.ardent.core.fit;

import java.util.Comparator;
import java.util.Optional;
import org.ardent.core.rv.CorrelatedNoise;
import org.ardent.core.rv.NoiseDoubt;

/**
 * A sinusoid that the correlated noise has taken in. Fitted without it, the noise bends to explain
 * a planet, and then shows no peak there. So the highest peaks are each fitted along with the
 * noise.
 *
 * @param solution the model without the sinusoid, under the noise that was fitted with it
 */
record AbsorbedSignal(double periodDays, Solution solution) {
  private static final int PEAKS = 5;
  private static final double FAP = 0.01, SHORTEST_DAYS = 1.1;

  /** The likeliest one, if it is significant. */
  static Optional<AbsorbedSignal> find(LocalFit fit, Solution without) {
    CorrelatedNoise process = without.process();
    double baseline = fit.series.baselineDays();
    if (process == null || process.free().isEmpty() || baseline < 2 * SHORTEST_DAYS) {
      return Optional.empty();
    }
    var window = new PeriodWindow(1 / baseline, 1 / SHORTEST_DAYS);
    int index = without.size();
    ResidualPeaks peaks = ResidualPeaks.of(fit, without, index);
    Solution with =
        peaks.apart(window, fit.isLong() ? 1 : PEAKS).stream()
            .map(peak ->
                fit.roughly(
                    without.with(
                        index,
                        PlanetGuess.ofPeriod("", peak.periodDays()).holding(Element.ECC),
                        LinearStart.best(fit, without, index, peak.periodDays(), 0))))
            .min(Comparator.comparingDouble(Solution::deviance))
            .orElseThrow();
    if (!(without.deviance() - with.deviance()
        > NoiseDoubt.FURTHER_GAIN * peaks.significantGain(window, FAP))) {
      return Optional.empty();
    }

    return Optional.of(
        new AbsorbedSignal(
            with.orbits().get(index).periodDays(),
            fit.polishHoldingNoise(without.under(with.levels()))));
  }
}
