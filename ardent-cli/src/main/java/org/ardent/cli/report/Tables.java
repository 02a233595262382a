package org.ardent.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ardent.cli.report.LimitTables.Bin;
import org.ardent.cli.report.PrintedTable.Column;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.columns.LimitColumns;
import org.ardent.cli.results.columns.Names;
import org.ardent.cli.results.columns.StabilityColumns;
import org.ardent.core.Numbers;
import org.ardent.core.analysis.TestedLimits.Point;
import org.ardent.core.orbit.Units;
import org.ardent.core.stability.DynamicalLimit;

/** A folder's results as tables for people: rounded, with units and captions. */
record Tables(ResultFolder results, boolean inJupiters) {
  private static final int CURVE_ROWS = 25;
  private static final Pattern LEVEL = Pattern.compile("msini([0-9.]+)_earth");

  Optional<PrintedTable> dataLimits() {
    List<Bin> bins = results.limits().bins();
    if (bins.isEmpty()) {
      return Optional.empty();
    }
    if (results.limits().isCurve()) {
      return limitCurve(bins);
    }
    List<String> levels =
        bins.getFirst().values().keySet().stream()
            .map(LEVEL::matcher)
            .filter(Matcher::matches)
            .map(match -> match.group(1))
            .toList();
    var columns = new ArrayList<>(List.of(new Column("Period", "d")));
    levels.forEach(level -> columns.add(new Column("m sin i, " + level + "%", massUnit())));
    boolean interval = bins.getFirst().values().containsKey(LimitColumns.msini("95_lo"));
    if (interval) {
      columns.add(1 + levels.indexOf("95") + 1, new Column("68% interval", massUnit()));
    }
    levels.forEach(level -> columns.add(new Column("K, " + level + "%", "m/s")));
    columns.add(new Column("Status", ""));

    var rows = new ArrayList<List<String>>();
    for (Bin bin : bins) {
      var row = new ArrayList<>(List.of(range(period(bin.loDays()), period(bin.hiDays()))));
      for (String level : levels) {
        row.add(mass(bin.value(LimitColumns.msini(level))));
        if (interval && level.equals("95")) {
          row.add(
              range(
                  mass(bin.value(LimitColumns.msini("95_lo"))),
                  mass(bin.value(LimitColumns.msini("95_hi")))));
        }
      }
      levels.forEach(level -> row.add(figures(bin.value(LimitColumns.k(level)), 3)));
      row.add(bin.status());
      rows.add(row);
    }
    return Optional.of(
        new PrintedTable(
            "Data-driven detection limits"
                + ofStar()
                + ": the minimum mass and the semi-amplitude at which each share of the injected"
                + " planets, "
                + results.detectionOrbits()
                + ", is recovered. The injections do not confirm an extrapolated limit; ∞ means"
                + " that the data rule nothing out."
                + sentences(Assumptions.ofData(results)),
            columns,
            rows));
  }

  /** Several cells share a row, which gives the highest of their limits. */
  private Optional<PrintedTable> limitCurve(List<Bin> cells) {
    int each = Math.ceilDiv(cells.size(), CURVE_ROWS);
    var rows = new ArrayList<List<String>>();
    for (int first = 0; first < cells.size(); first += each) {
      List<Bin> own = cells.subList(first, Math.min(cells.size(), first + each));
      ToDoubleFunction<String> highest =
          column -> own.stream().mapToDouble(cell -> cell.value(column)).max().orElseThrow();
      var row =
          new ArrayList<>(
              List.of(range(period(own.getFirst().loDays()), period(own.getLast().hiDays()))));
      for (String level : List.of(LimitColumns.UPPER, "95")) {
        String column = LimitColumns.msini(level);
        row.addAll(
            own.stream().allMatch(cell -> cell.limitsPlanets(column))
                ? List.of(
                    mass(highest.applyAsDouble(column)),
                    figures(highest.applyAsDouble(LimitColumns.k(level)), 3))
                : List.of("–", "–"));
      }
      rows.add(row);
    }
    return table(
        "Data-driven limits"
            + ofStar()
            + ", each the highest in its range of periods."
            + sentences(Assumptions.meanings(results))
            + " The upper limit's K is that of a circular orbit of its mass. A dash means that part of the range has no such limit on planets."
            + sentences(Assumptions.undetected(results))
            + sentences(Assumptions.ofData(results)),
        List.of(
            new Column("Period", "d"),
            new Column("m sin i, upper", massUnit()),
            new Column("K, upper", "m/s"),
            new Column("m sin i, detection", massUnit()),
            new Column("K, detection", "m/s")),
        rows);
  }

  /** Neighbouring periods with the same verdict share a row. */
  Optional<PrintedTable> dynamicalLimits() {
    List<Point> points = results.limits().points();
    var rows = new ArrayList<List<String>>();
    int start = 0;
    for (int end = 1; end <= points.size(); end++) {
      if (end == points.size() || !shareRow(points.get(end - 1), points.get(end))) {
        List<Point> run = points.subList(start, end);
        rows.add(
            List.of(
                range(period(run.getFirst().periodDays()), period(run.getLast().periodDays())),
                Integer.toString(run.size()),
                masses(run, Point::dataLimitEarth),
                masses(run, Point::limitEarth),
                verdict(run.getFirst())));
        start = end;
      }
    }
    results
        .table(ResultTable.TROJANS)
        .ifPresent(trojans -> {
          for (int row = 0; row < trojans.size(); row++) {
            rows.add(
                List.of(
                    period(trojans.number(row, Names.PERIOD)),
                    "1",
                    mass(trojans.number(row, Names.DATA_LIMIT)),
                    mass(trojans.number(row, StabilityColumns.LIMIT)),
                    "Trojan of " + trojans.text(row, Names.PLANET)));
          }
        });
    LimitTables.Kind lowered = results.limits().lowered();
    return table(
        "Dynamical limits"
            + ofStar()
            + ", in m sin i: the "
            + lowered.words()
            + (lowered == LimitTables.Kind.DETECTION
                ? " for planets " + results.detectionOrbits()
                : "")
            + ", lowered by stability. Each row gives the range of the limits over consecutive tested periods"
            + " with the same verdict; where no orbit is stable, they lie at most 3% apart."
            + sentences(Assumptions.ofStability(results)),
        List.of(
            new Column("Period", "d"),
            new Column("Periods tested", ""),
            new Column(lowered.title(), massUnit()),
            new Column("Dynamical limit", massUnit()),
            new Column("Verdict", "")),
        rows);
  }

  Optional<PrintedTable> planets() {
    return table(
        "The known planets, as they were used.",
        List.of(
            new Column("Planet", ""),
            new Column("Period", "d"),
            new Column("a", "au"),
            new Column("m sin i", massUnit()),
            new Column("K", "m/s"),
            new Column("e", ""),
            new Column("ω", "deg"),
            new Column("i", "deg")),
        results.planets().stream()
            .map(p ->
                List.of(
                    p.name(),
                    Numbers.rounded(p.periodDays(), 6),
                    Numbers.rounded(p.axisAu(), 4),
                    mass(p.msiniEarth()),
                    Numbers.rounded(p.kMetresPerSec(), 4),
                    Numbers.rounded(p.ecc(), 3),
                    Numbers.rounded(p.omegaDeg(), 4),
                    Numbers.rounded(p.incDeg(), 4)))
            .toList());
  }

  /** {@code fit.csv} with a column per planet, since it has many parameters and few planets. */
  Optional<PrintedTable> fit() {
    return results.table(ResultTable.FIT).flatMap(Tables::transposed);
  }

  private static Optional<PrintedTable> transposed(CsvTable fit) {
    var columns = new ArrayList<>(List.of(new Column("Parameter", "")));
    for (int planet = 0; planet < fit.size(); planet++) {
      columns.add(new Column(fit.text(planet, Names.PLANET), ""));
    }
    var rows = new ArrayList<List<String>>();
    for (String name : fit.columns().subList(1, fit.columns().size())) {
      var row = new ArrayList<>(List.of(name));
      for (int planet = 0; planet < fit.size(); planet++) {
        row.add(shortened(fit.text(planet, name)));
      }
      rows.add(row);
    }
    return table("The fitted orbits, from fit.csv.", columns, rows);
  }

  /** Keeps a Julian date's decimals, and leaves text as it is. */
  private static String shortened(String cell) {
    try {
      double value = Numbers.parse(cell);
      return Numbers.rounded(value, Math.abs(value) > 1e4 ? 11 : 7);
    } catch (NumberFormatException _) {
      return cell;
    }
  }

  private boolean shareRow(Point shorter, Point longer) {
    return verdict(shorter).equals(verdict(longer))
        && (shorter.limitEarth() > 0
            || DynamicalLimit.areClose(shorter.periodDays(), longer.periodDays()));
  }

  private static String sentences(List<String> all) {
    return all.stream().map(sentence -> " " + sentence).collect(Collectors.joining());
  }

  private String verdict(Point point) {
    if (point.isLowered()) {
      return point.limitEarth() == 0 ? "no stable orbit" : "lowered";
    }
    if (Double.isInfinite(point.limitEarth())) {
      return "unconstrained";
    }
    boolean extrapolated =
        results.limits().bins().stream()
            .filter(bin -> bin.loDays() <= point.periodDays() && point.periodDays() <= bin.hiDays())
            .anyMatch(bin -> bin.status().equals("extrapolated"));
    return extrapolated ? "extrapolated" : "unchanged";
  }

  private String masses(List<Point> run, ToDoubleFunction<Point> limit) {
    var limits = run.stream().mapToDouble(limit).summaryStatistics();
    return range(mass(limits.getMin()), mass(limits.getMax()));
  }

  private String ofStar() {
    return results.title().isBlank() ? "" : " for " + results.title();
  }

  private String massUnit() {
    return inJupiters ? "M♃" : "M⊕";
  }

  private String mass(double massEarth) {
    return figures(inJupiters ? massEarth / Units.JUPITER_MASS_EARTH : massEarth, 3);
  }

  private static String period(double days) {
    return figures(days, 4);
  }

  /** So many significant figures, trailing zeros included. */
  private static String figures(double value, int digits) {
    if (value == 0 || Double.isInfinite(value)) {
      return value == 0 ? "0" : "∞";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
    return rounded.setScale(rounded.scale() + digits - rounded.precision()).toPlainString();
  }

  private static String range(String from, String to) {
    return from.equals(to) ? from : from + "–" + to;
  }

  private static Optional<PrintedTable> table(
      String caption, List<Column> columns, List<List<String>> rows) {
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(new PrintedTable(caption, columns, rows));
  }
}
