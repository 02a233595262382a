package org.ardent.cli.results.columns;

import static org.ardent.cli.results.columns.Names.ERROR;
import static org.ardent.cli.results.columns.Names.INSTRUMENT;
import static org.ardent.cli.results.columns.Names.PERIOD;
import static org.ardent.cli.results.columns.Names.POWER;
import static org.ardent.cli.results.columns.Names.RV;
import static org.ardent.cli.results.columns.Names.TIME;

import java.util.List;
import org.ardent.core.rv.Observation;

/** The tables of the velocities that were searched, and of their periodogram. */
public final class SpectrumColumns {
  /** An observation, with the velocity that is shown for it. */
  public record Velocity(Observation observation, double metresPerSec) {}

  /** The periodogram at one period. */
  public record Power(double periodDays, double power, double fap) {}

  public static final Columns<List<Velocity>, Velocity> VELOCITIES =
      Columns.<Velocity>of("velocities.csv", "The residuals as searched, without the outliers.")
          .add(TIME, "The observation.", row -> row.observation().timeDays())
          .and(RV, Velocity::metresPerSec)
          .and(ERROR, row -> row.observation().errorMetresPerSec())
          .and(INSTRUMENT, row -> row.observation().instrument());

  public static final Columns<List<Power>, Power> PERIODOGRAM =
      Columns.<Power>of("periodogram.csv", "The periodogram of those residuals.")
          .add(PERIOD, "The normalised power at each period.", Power::periodDays)
          .and(POWER, Power::power)
          .add("fap", "Its false-alarm probability.", Power::fap);

  private SpectrumColumns() {}
}
