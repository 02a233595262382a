package org.ardent.cli.results.columns;

import static org.ardent.cli.results.columns.Names.AXIS;
import static org.ardent.cli.results.columns.Names.ECC;
import static org.ardent.cli.results.columns.Names.ERROR;
import static org.ardent.cli.results.columns.Names.INSTRUMENT;
import static org.ardent.cli.results.columns.Names.K;
import static org.ardent.cli.results.columns.Names.LONGITUDE;
import static org.ardent.cli.results.columns.Names.MASS;
import static org.ardent.cli.results.columns.Names.MSINI;
import static org.ardent.cli.results.columns.Names.OMEGA;
import static org.ardent.cli.results.columns.Names.PERIOD;
import static org.ardent.cli.results.columns.Names.PLANET;
import static org.ardent.cli.results.columns.Names.RV;
import static org.ardent.cli.results.columns.Names.TIME;

import java.util.List;
import java.util.Objects;
import org.ardent.core.fit.Estimate;
import org.ardent.core.fit.FitResult;
import org.ardent.core.fit.FittedMass;
import org.ardent.core.fit.FittedPlanet;
import org.ardent.core.fit.SystemFit;
import org.ardent.core.rv.Observation;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;

/** The tables of a fit. */
public final class FitColumns {
  public static final String PERIOD_ERROR = "period_days_err";
  public static final String K_ERROR = "k_m_s_err";
  public static final String ECC_ERROR = "ecc_err";
  public static final String PHASE = "phase";
  public static final String STATED_ERROR = "without_jitter_m_s";

  /** The columns that the residuals always start with. */
  public static final List<String> OBSERVED = List.of(TIME, RV, ERROR, INSTRUMENT);

  /** A planet as it was fitted, with its entry in the fitted system. */
  public record Orbit(FittedPlanet planet, PlanetParameters entry, FittedMass mass) {
    private Estimate longitudeDeg() {
      return planet.meanLongitudeDeg(entry.get(Parameter.NODE_DEG, 0));
    }

    private Estimate trueMass() {
      return mass.massEarth().orElse(new Estimate(Double.NaN, Double.NaN));
    }
  }

  /** A fitted value that is no element of a planet, and what it belongs to. */
  public record Term(String name, String of, Estimate estimate) {}

  /** An observation as it was fitted, its index, and its error with the jitter. */
  public record Residual(int index, Observation observation, double errorMetresPerSec) {}

  /** A velocity at a phase of a planet's or a signal's orbit. */
  public record Point(String planet, double phase, double metresPerSec) {}

  /** The point of an observation, whose error includes the jitter. */
  public record Folded(Point point, Observation observation) {}

  /** The correlated noise at one time. */
  public record Noise(double timeDays, double metresPerSec) {}

  public static final Columns<SystemFit, Orbit> PLANETS =
      Columns.of(
              "fit.csv",
              "The fitted planets; errors of masses and axes include `mass_sun_err`.",
              FitColumns::orbits)
          .add(PLANET, "The planet and its orbit.", row -> row.planet().name())
          .and(PERIOD, row -> row.planet().orbit().periodDays())
          .and(K, row -> row.planet().orbit().kMetresPerSec())
          .and(ECC, row -> row.planet().orbit().ecc())
          .and(OMEGA, row -> row.planet().omegaDeg().value())
          .and(LONGITUDE, row -> row.longitudeDeg().value())
          .add(
              "transit_time_days",
              "Those nearest the middle of the series.",
              row -> row.planet().transitTimeDays().value())
          .and("periastron_time_days", row -> row.planet().orbit().periastronTimeDays())
          .add(MSINI, "Derived from the orbit.", row -> row.mass().msiniEarth().value())
          .and(AXIS, row -> row.mass().axisAu().value())
          .add(
              "ecc_lower",
              "The eccentricity's lower bound.",
              row -> row.entry().get(Parameter.ECC_LOWER, 0))
          .add(PERIOD_ERROR, "Errors.", row -> row.planet().periodDays().error())
          .and(K_ERROR, row -> row.planet().kMetresPerSec().error())
          .and(ECC_ERROR, row -> row.planet().ecc().error())
          .and("omega_deg_err", row -> row.planet().omegaDeg().error())
          .and("mean_longitude_deg_err", row -> row.longitudeDeg().error())
          .and("transit_time_days_err", row -> row.planet().transitTimeDays().error())
          .add(
              "epoch_days",
              "When the mean longitude holds.",
              (fit, _) -> Objects.requireNonNull(fit.system().epochDays()))
          .add(
              "candidate",
              "Whether the search found it, and its false-alarm probability.",
              row -> row.entry().candidate())
          .and("fap", row -> row.planet().fap())
          .add("msini_earth_err", "Errors.", row -> row.mass().msiniEarth().error())
          .and("a_au_err", row -> row.mass().axisAu().error())
          .add(MASS, "The true mass, given an inclination.", row -> row.trueMass().value())
          .and("mass_earth_err", row -> row.trueMass().error());

  public static final Columns<List<Term>, Term> TERMS =
      Columns.<Term>of(
              "fit-terms.csv",
              "Offsets, jitters, trend and activity coefficients, signals, noise parameters and the log likelihood.")
          .add("term", "The quantity, with its unit.", Term::name)
          .add("of", "Its instrument, index, signal or process.", Term::of)
          .add("value", "The estimate.", term -> term.estimate().value())
          .and("error", term -> term.estimate().error());

  public static final Columns<SystemFit, Residual> RESIDUALS =
      Columns.of(
              "residuals.csv",
              "The fit's residuals, without outliers, but with any correlated noise.",
              FitColumns::residuals)
          .add(
              TIME,
              "The observation. **The error includes the jitter.**",
              row -> row.observation().timeDays())
          .and(RV, row -> row.observation().rvMetresPerSec())
          .and(ERROR, Residual::errorMetresPerSec)
          .and(INSTRUMENT, row -> row.observation().instrument())
          .forEach(
              fit -> List.copyOf(fit.data().activity().keySet()),
              "fwhm",
              (columns, name) ->
                  columns.add(
                      activity(name),
                      "An example: each activity index has a column.",
                      (fit, row) ->
                          Objects.requireNonNull(fit.data().activity().get(name))[row.index()]))
          .when(
              fit -> !fit.result().noise().model().isWhite(),
              columns ->
                  columns.add(
                      STATED_ERROR,
                      "The stated error, only under correlated noise.",
                      row -> row.observation().errorMetresPerSec()));

  public static final Columns<List<Folded>, Folded> PHASES =
      Columns.<Folded>of(
              "fit-phases.csv",
              "Each planet's and signal's folded velocities, without correlated noise.")
          .add(PLANET, "Phase 0 is the transit.", row -> row.point().planet())
          .and(PHASE, row -> row.point().phase())
          .add(RV, "The observation.", row -> row.point().metresPerSec())
          .and(ERROR, row -> row.observation().errorMetresPerSec())
          .and(INSTRUMENT, row -> row.observation().instrument());

  public static final Columns<List<Point>, Point> CURVES =
      Columns.<Point>of("fit-curves.csv", "The models of those velocities.")
          .add(PLANET, "As in `fit-phases.csv`.", Point::planet)
          .and(PHASE, Point::phase)
          .and(RV, Point::metresPerSec);

  public static final Columns<List<Noise>, Noise> NOISE =
      Columns.<Noise>of("fit-noise.csv", "The correlated noise.")
          .add(TIME, "Its likeliest course.", Noise::timeDays)
          .and(RV, Noise::metresPerSec);

  private FitColumns() {}

  /** An index's name among the residuals. A column's number would mean another column there. */
  public static String activity(String name) {
    return name.matches("\\p{L}.*") && !OBSERVED.contains(name) ? name : "index_" + name;
  }

  private static List<Orbit> orbits(SystemFit fit) {
    List<FittedMass> masses = FittedMass.of(fit);
    return Columns.indices(masses.size()).stream()
        .map(i ->
            new Orbit(fit.result().planets().get(i), fit.system().planets().get(i), masses.get(i)))
        .toList();
  }

  private static List<Residual> residuals(SystemFit fit) {
    FitResult result = fit.result();
    List<Observation> stated = result.residuals().observations();
    List<Observation> jittered =
        result.residuals().withJitter(result.noise().model()).observations();
    return Columns.indices(stated.size()).stream()
        .map(i -> new Residual(i, stated.get(i), jittered.get(i).errorMetresPerSec()))
        .toList();
  }
}
