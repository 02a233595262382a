package org.ardent.cli.commands.companions;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.report.PrintedTable;
import org.ardent.cli.results.columns.CompanionColumns;
import org.ardent.cli.results.columns.Names;
import org.ardent.core.Numbers;
import org.ardent.core.Words;
import org.ardent.core.companions.Allowance;
import org.ardent.core.companions.Astrometry;
import org.ardent.core.companions.Body;
import org.ardent.core.companions.Cause;
import org.ardent.core.companions.CompanionCell;
import org.ardent.core.companions.Companions;
import org.ardent.core.companions.Constraint;
import org.ardent.core.companions.FittedVelocities;
import org.ardent.core.companions.GaiaEpochs;
import org.ardent.core.companions.Interval;
import org.ardent.core.companions.TrueMass;
import org.ardent.core.fit.FittedPlanet;
import org.ardent.core.orbit.Units;

/**
 * The limits on companions in words.
 *
 * @param orbits those that the limits hold for
 */
record CompanionsSummary(Companions found, List<Astrometry> astrometry, String orbits) {
  private static final List<Double> AXES_AU = List.of(1.0, 3.0, 5.0, 10.0, 30.0);

  /** Causes at over this distance in au press against the end of the range. */
  private static final double FAR_AU = 80;

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    String star = found.system().star().name();
    lines.add(
        (star.isBlank() ? "" : star + ": ")
            + "95% upper limits on the true mass of a further companion, in Jupiter masses:");
    lines.addAll(table().lines());
    gaia()
        .map(fit ->
            "Fitted as a single star, Gaia's epochs give a parallax of "
                + Numbers.rounded(fit.parallax().value(), 5)
                + " mas, a proper motion of "
                + Numbers.rounded(fit.motionEast().value(), 6)
                + ", "
                + Numbers.rounded(fit.motionNorth().value(), 6)
                + " mas/yr, and a jitter of "
                + Numbers.rounded(fit.jitterMas(), 2)
                + " mas.")
        .ifPresent(lines::add);
    found.velocities().stream()
        .flatMap(fitted -> fitted.fit().result().signals().stream())
        .filter(FittedPlanet::candidate)
        .forEach(signal ->
            lines.add(
                "The velocities show a signal at "
                    + Numbers.rounded(signal.periodDays().value(), 4)
                    + " d with K = "
                    + Words.number(signal.kMetresPerSec().value())
                    + " m/s, which the limits allow; if it is a planet, add it under [[planets]]."));
    lines.addAll(sentences());
    return lines;
  }

  /** For a paper. */
  String paragraph() {
    return String.join(" ", sentences());
  }

  private List<String> sentences() {
    return Stream.of(
            Stream.of(limits()),
            found.trueMasses().stream().filter(TrueMass::isMeasured).map(this::trueMass),
            found.cause().stream().map(this::cause))
        .flatMap(part -> part)
        .toList();
  }

  PrintedTable table() {
    Map<String, Function<CompanionCell, Allowance>> columns = new LinkedHashMap<>();
    List<Constraint> constraints = found.constraints();
    constraints.forEach(constraint ->
        columns.put(
            CompanionColumns.label(constraint.name()),
            cell -> cell.alone().get(constraints.indexOf(constraint))));
    if (constraints.size() > 1) {
      columns.put("All data", CompanionCell::data);
    }
    if (found.isStable()) {
      columns.put("With stability", CompanionCell::all);
    }
    return new PrintedTable(
        "The 95% upper limits on the true mass of a further, dark companion, in Jupiter masses."
            + (constraints.size() > 1
                ? " To keep that confidence, the joint limit can lie up to 30% above the best single one."
                : ""),
        PrintedTable.headings(
            Stream.concat(Stream.of("a (au)"), columns.keySet().stream()).toArray(String[]::new)),
        AXES_AU.stream()
            .map(axis ->
                Stream.concat(
                        Stream.of(Numbers.exact(axis)),
                        columns.values().stream()
                            .map(column -> limit(column.apply(found.at(axis)).limitEarth())))
                    .toList())
            .toList());
  }

  /** Rounded up, by at most 4%. */
  private static String limit(double earths) {
    double jupiters = CompanionColumns.jupiters(earths);
    if (Double.isInfinite(jupiters)) {
      return "no limit";
    }
    return Numbers.exact(Numbers.up(jupiters, Numbers.up(jupiters, 2) > 1.04 * jupiters ? 3 : 2));
  }

  private String limits() {
    Function<DoublePredicate, List<Double>> where =
        kind ->
            AXES_AU.stream().filter(axis -> kind.test(found.at(axis).all().limitEarth())).toList();
    Function<List<Double>, String> at =
        axes -> " at " + Words.list(axes.stream().map(Numbers::exact).toList()) + " au";
    List<Double> limited = where.apply(limit -> limit > 0 && Double.isFinite(limit));
    List<Double> empty = where.apply(limit -> limit == 0);
    List<Double> open = where.apply(Double::isInfinite);
    String evidence =
        Words.list(
            Stream.concat(
                    found.constraints().stream().map(Constraint::title),
                    Stream.of("the system's stability").filter(_ -> found.isStable()))
                .toList());
    return "From "
        + evidence
        + (limited.isEmpty()
            ? ", we set no limit on the mass of a further companion" + at.apply(open) + "."
            : ", we rule out a further, dark companion with a true mass above "
                + Words.list(
                    limited.stream().map(axis -> limit(found.at(axis).all().limitEarth())).toList())
                + " Jupiter masses"
                + at.apply(limited)
                + ", with 95% confidence for "
                + orbits
                + "."
                + (open.isEmpty() ? "" : " There is no limit" + at.apply(open) + "."))
        + (empty.isEmpty()
            ? ""
            : " Apart from Trojans, no companion is stable" + at.apply(empty) + ".");
  }

  private String trueMass(TrueMass planet) {
    return (gaia().isPresent()
            ? "The astrometry gives"
            : "If no unknown companion adds to it, the proper-motion anomaly gives")
        + " planet "
        + planet.planet()
        + " a true mass of "
        + mass(planet.massEarth(), CompanionsSummary::errors)
        + ", an inclination of "
        + errors(planet.incDeg(), 1)
        + " degrees"
        + (planet.isAmbiguous() ? " (or its mirror image about 90)" : "")
        + " and a period of "
        + errors(planet.periodDays(), 1)
        + " d.";
  }

  /** In Suns from half of one on. */
  private static String mass(Interval earths, BiFunction<Interval, Double, String> form) {
    return earths.least() > Units.SUN_MASS_EARTH / 2
        ? form.apply(earths, Units.SUN_MASS_EARTH) + " solar masses"
        : form.apply(earths, Units.JUPITER_MASS_EARTH) + " Jupiter masses";
  }

  /** The errors to two figures, and the value to the same place. */
  private static String errors(Interval interval, double unit) {
    int places =
        interval.error() > 0
            ? Math.max(0, 1 - (int) Math.floor(Math.log10(interval.error() / unit)))
            : 3;
    return String.format(
        Locale.ROOT,
        "%.Nf (+%.Nf, -%.Nf)".replace("N", Integer.toString(places)),
        interval.value() / unit,
        (interval.hi() - interval.value()) / unit,
        (interval.value() - interval.lo()) / unit);
  }

  private String cause(Cause cause) {
    String shown =
        StringUtils.capitalize(Words.list(cause.shownBy().stream().map(this::shown).toList()));
    if (cause.draws().isEmpty()) {
      return shown + " can be caused by no companion within 100 au.";
    }
    Interval axis = cause.of(Body::axisAu);
    return shown
        + " could be caused by a companion of "
        + mass(cause.of(Body::massEarth), CompanionsSummary::range)
        + " at "
        + range(axis, 1)
        + " au (95%)"
        + (axis.most() > FAR_AU ? ", or by a heavier one further out." : ".")
        + (cause.unexplained().isEmpty()
            ? ""
            : " That leaves most of "
                + Words.list(cause.unexplained().stream().map(this::shown).toList())
                + " unexplained, so one companion within 100 au is not enough.");
  }

  private String shown(Constraint constraint) {
    return switch (constraint.name()) {
      case "rv" ->
          "the velocities' trend"
              + found
                  .velocities()
                  .filter(FittedVelocities::showsTrend)
                  .map(fitted ->
                      " of "
                          + Words.number(
                              Units.YEAR_DAYS * fitted.fit().result().trend().getFirst().value())
                          + " m/s a year")
                  .orElse("");
      case "gaia" -> "the motion that Gaia sees";
      case "hgca" -> "the proper-motion anomaly";
      default -> constraint.title();
    };
  }

  private static String range(Interval interval, double unit) {
    int digits = interval.most() < 1.3 * interval.least() ? 3 : 2;
    return Numbers.exact(Numbers.down(interval.least() / unit, digits))
        + " to "
        + Numbers.exact(Numbers.up(interval.most() / unit, digits));
  }

  private Optional<GaiaEpochs.Solution> gaia() {
    return astrometry.stream()
        .filter(GaiaEpochs.class::isInstance)
        .map(one -> ((GaiaEpochs) one).solution())
        .findFirst();
  }

  void recordFacts(RunLog log) {
    log.fact(
        "companion_limits",
        AXES_AU.stream()
            .map(axis ->
                Map.of(
                    Names.AXIS,
                    axis,
                    CompanionColumns.DATA_LIMIT,
                    CompanionColumns.jupiters(found.at(axis).data().limitEarth()),
                    CompanionColumns.LIMIT,
                    CompanionColumns.jupiters(found.at(axis).all().limitEarth())))
            .map(TreeMap::new)
            .toList());
    gaia()
        .ifPresent(fit ->
            log.fact(
                "gaia",
                new TreeMap<>(
                    Map.of(
                        "parallax_mas",
                        fit.parallax().value(),
                        "pmra_mas_yr",
                        fit.motionEast().value(),
                        "pmdec_mas_yr",
                        fit.motionNorth().value(),
                        "jitter_mas",
                        fit.jitterMas()))));
    found
        .cause()
        .filter(cause -> !cause.draws().isEmpty())
        .ifPresent(cause ->
            log.fact(
                "cause",
                new TreeMap<>(
                    Map.of(
                        CompanionColumns.MASS,
                        cause.of(body -> CompanionColumns.jupiters(body.massEarth())),
                        Names.AXIS,
                        cause.of(Body::axisAu),
                        Names.PERIOD,
                        cause.of(Body::periodDays)))));
  }
}
