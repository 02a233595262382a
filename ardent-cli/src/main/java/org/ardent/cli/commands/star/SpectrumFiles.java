package org.ardent.cli.commands.star;

import java.util.stream.IntStream;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.results.Recorded;
import org.ardent.cli.results.RunKeys;
import org.ardent.cli.results.RunRecord;
import org.ardent.cli.results.columns.SpectrumColumns;
import org.ardent.cli.results.columns.SpectrumColumns.Power;
import org.ardent.cli.results.columns.SpectrumColumns.Velocity;
import org.ardent.core.analysis.Rotation;
import org.ardent.core.detection.SearchData;
import org.ardent.core.detection.Spectrum;
import org.ardent.core.rv.RvSeries;

/** The tables of the velocities that were searched, and of their periodogram. */
final class SpectrumFiles {
  private SpectrumFiles() {}

  /** Writes both, and records the power at a false-alarm probability. */
  static void write(Spectrum spectrum, double fap, ResultWriter results) {
    SearchData data = spectrum.data();
    RunRecord record = results.record();
    double level = spectrum.falseAlarm().level(fap);
    if (Double.isFinite(level)) {
      record.put(RunKeys.FAP_LEVEL, new Recorded.FapLevel(fap, level));
    }
    Rotation.of(data.noise())
        .ifPresent(rotation -> record.put(RunKeys.ROTATION_DAYS, rotation.periodDays()));
    record.put(RunKeys.NOISE, data.noise().isWhite() ? "white" : "correlated");
    RvSeries series = data.series();
    double[] residuals = data.gls().residuals(series.velocities());
    results.write(
        SpectrumColumns.VELOCITIES,
        IntStream.range(0, residuals.length)
            .mapToObj(i ->
                new Velocity(
                    series.observations().get(i), data.isSchedule() ? Double.NaN : residuals[i]))
            .toList());
    if (!data.isSchedule()) {
      double[] powers = spectrum.powers();
      results.write(
          SpectrumColumns.PERIODOGRAM,
          IntStream.range(0, powers.length)
              .mapToObj(i ->
                  new Power(
                      spectrum.grid().periodDays(i),
                      powers[i],
                      spectrum.falseAlarm().probability(powers[i])))
              .toList());
    }
  }
}
