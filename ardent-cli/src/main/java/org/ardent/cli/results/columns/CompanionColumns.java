package org.ardent.cli.results.columns;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.ardent.core.companions.Allowance;
import org.ardent.core.companions.CompanionCell;
import org.ardent.core.companions.Companions;
import org.ardent.core.companions.Constraint;
import org.ardent.core.companions.TrueMass;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Units;

/** The tables of {@code ardent companions}. All masses are true masses. */
public final class CompanionColumns {
  public static final String DATA_LIMIT = "data_limit_jupiter",
      LIMIT = "limit_jupiter",
      MASS = "mass_jupiter",
      CAUSE = "cause";

  /** How the name of a constraint's own limit ends. */
  public static final String ALONE = "_limit_jupiter";

  /** A cell at one of the masses of an {@link Allowance}. */
  public record Point(CompanionCell cell, int mass, double cause) {}

  public static final Columns<Companions, CompanionCell> LIMITS =
      Columns.<Companions, CompanionCell>of(
              "companion-limits.csv",
              "The 95% upper limits on the true mass of a [companion](companions.md). Each holds throughout its cell.",
              Companions::cells)
          .add(
              Names.PERIOD,
              "The cell's centre. The axis is that of a light companion.",
              CompanionCell::periodDays)
          .and(Names.AXIS, CompanionColumns::axisAu)
          .add(
              DATA_LIMIT,
              "From all the data together, and with stability.",
              cell -> jupiters(cell.data().limitEarth()))
          .and(LIMIT, cell -> jupiters(cell.all().limitEarth()))
          .forEach(
              CompanionColumns::names,
              "rv",
              (table, name) ->
                  table.add(
                      name + ALONE,
                      "From one kind of data alone: `rv`, `gaia`, `hgca` and `imaging`, as far as they were given.",
                      (all, cell) -> jupiters(alone(all, cell, name).limitEarth())))
          .add(Names.PERIOD_LO, "The cell's edges.", CompanionCell::loDays)
          .and(Names.PERIOD_HI, CompanionCell::hiDays);

  public static final Columns<Companions, Point> SHARES =
      Columns.<Companions, Point>of(
              "companions.csv",
              "The share of a companion's orbits that are allowed, at each cell and true mass.",
              CompanionColumns::points)
          .add(Names.PERIOD, "The cell's centre, and the mass.", point -> point.cell.periodDays())
          .and(Names.AXIS, (all, point) -> axisAu(all, point.cell))
          .and(MASS, point -> jupiters(Allowance.massEarth(point.mass)))
          .forEach(
              CompanionColumns::names,
              "rv",
              (table, name) ->
                  table.add(
                      "allowed_" + name,
                      "By one kind of data alone, named as in `companion-limits.csv`.",
                      (all, point) -> alone(all, point.cell, name).shares().get(point.mass)))
          .add(
              "allowed_data",
              "By all the data, by stability alone, and by both.",
              point -> point.cell.data().shares().get(point.mass))
          .and("allowed_stability", point -> point.cell.stability().shares().get(point.mass))
          .and("allowed_all", point -> point.cell.all().shares().get(point.mass))
          .add(
              CAUSE,
              "The chance that the companion which causes a trend or an anomaly lies here. It is 0 throughout if there is none, or if that lies beyond these masses.",
              Point::cause);

  public static final Columns<List<TrueMass>, TrueMass> TRUE_MASSES =
      Columns.<TrueMass>of(
              "true-masses.csv",
              "The known planets with the astrometry: medians, and 68% intervals.")
          .add(Names.PLANET, "Its name.", TrueMass::planet)
          .add(
              Names.INC,
              "Where two mirrored planes fit, the angles are those of the likelier.",
              mass -> mass.incDeg().value())
          .add(
              MASS,
              "The true mass, with the error of the star's if that is given.",
              mass -> jupiters(mass.massEarth().value()))
          .add("inc_lo_deg", "Their intervals.", mass -> mass.incDeg().lo())
          .and("inc_hi_deg", mass -> mass.incDeg().hi())
          .and("mass_lo_jupiter", mass -> jupiters(mass.massEarth().lo()))
          .and("mass_hi_jupiter", mass -> jupiters(mass.massEarth().hi()))
          .add(
              "measured",
              "Whether the astrometry shows the planet. If not, the row follows from the inclination that was given, or from any that the astrometry allows.",
              TrueMass::isMeasured)
          .add("p_retrograde", "The chance that the inclination is over 90°.", TrueMass::retrograde)
          .add(
              "node_deg",
              "The node at which the star recedes, east of north. Without velocities or a published ω and phase, it may be 180° off.",
              mass -> mass.nodeDeg().value())
          .and("node_lo_deg", mass -> mass.nodeDeg().lo())
          .and("node_hi_deg", mass -> mass.nodeDeg().hi())
          .add(
              Names.PERIOD,
              "From the velocities and the astrometry together.",
              mass -> mass.periodDays().value())
          .and(Names.PERIOD_LO, mass -> mass.periodDays().lo())
          .and(Names.PERIOD_HI, mass -> mass.periodDays().hi())
          .and(Names.ECC, mass -> mass.ecc().value())
          .and("ecc_lo", mass -> mass.ecc().lo())
          .and("ecc_hi", mass -> mass.ecc().hi());

  private CompanionColumns() {}

  /** What a heading or a legend calls a constraint of some name. */
  public static String label(String name) {
    return Map.of("rv", "Velocities", "gaia", "Gaia", "hgca", "Hipparcos-Gaia")
        .getOrDefault(name, StringUtils.capitalize(name));
  }

  public static double jupiters(double earths) {
    return earths / Units.JUPITER_MASS_EARTH;
  }

  private static double axisAu(Companions all, CompanionCell cell) {
    return Kepler.axisAu(cell.periodDays(), all.system().star().massSun(), 0);
  }

  private static List<String> names(Companions all) {
    return all.constraints().stream().map(Constraint::name).toList();
  }

  private static Allowance alone(Companions all, CompanionCell cell, String name) {
    return cell.alone().get(names(all).indexOf(name));
  }

  private static List<Point> points(Companions all) {
    return all.cells().stream()
        .flatMap(cell -> {
          double[] cause =
              all.cause()
                  .filter(found -> !found.draws().isEmpty())
                  .map(found -> found.shares(cell))
                  .orElse(new double[Allowance.MASSES]);
          return IntStream.range(0, cause.length)
              .mapToObj(mass -> new Point(cell, mass, cause[mass]));
        })
        .toList();
  }
}
