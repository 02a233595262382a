package org.ardent.cli.report.figures;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.ardent.cli.results.AtomicFile;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.MassFunction;

/** Writes made-up result folders that look like real ones. */
final class Folders {
  private static final double INF = Double.POSITIVE_INFINITY;

  final Path path;
  String star = "Test star";
  List<String> instruments = List.of("SOPHIE");
  List<Body> planets = List.of(new Body("b", 7.065, 13.7, 0), new Body("c", 570.3, 2560, 0.36));

  /** A letter per bin: o for ok, e for extrapolated, u for unconstrained. */
  String statuses = "oooooooooooooeu";

  private final SplittableRandom random = new SplittableRandom(1);

  record Body(String name, double period, double mass, double ecc) {}

  Folders(Path path) {
    this.path = path;
  }

  /** The files of {@code run}. */
  Folders run() {
    return detect().stability().velocities();
  }

  /** Every file that has a figure. */
  Folders everything() {
    return run().elements().calibration().maps().fit();
  }

  Folders json() {
    var json = new LinkedHashMap<String, Object>();
    json.put("format", 1);
    json.put("version", "0.1.0");
    json.put("command", "run");
    json.put("seconds", Map.of("detect", 0.9));
    json.put("options", Map.of("period_range", "2,600"));
    json.put("inputs", List.of(Map.of("path", star + ".toml", "sha256", "ab".repeat(32))));
    json.put("star", Map.of("name", star, "mass_sun", 1.0));
    json.put(
        "planets",
        planets.stream()
            .map(p ->
                Map.of(
                    "name",
                    p.name,
                    "period_days",
                    p.period,
                    "a_au",
                    axis(p.period),
                    "msini_earth",
                    p.mass,
                    "k_m_s",
                    k(p.period, p.mass),
                    "ecc",
                    p.ecc,
                    "omega_deg",
                    164,
                    "inc_deg",
                    90))
            .toList());
    json.put("fap_level", Map.of("fap", 0.01, "power", 0.155));
    json.put("recommended_max_drift", 0.0006);
    json.put("summary", List.of("No further planet of " + star + " fits beyond 150 d."));
    json.put("warnings", List.of("The last bin is unconstrained."));
    AtomicFile.write(path.resolve("run.json"), new Gson().toJson(json));
    return this;
  }

  Folders detect() {
    var limits =
        table(
            "period_lo_days,period_hi_days,period_days,a_au,msini50_earth,msini95_earth,k50_m_s,"
                + "k95_m_s,status,msini95_lo_earth,msini95_hi_earth,k95_lo_m_s,k95_hi_m_s");
    for (int i = 0; i < statuses.length(); i++) {
      double p = period(i + 0.5);
      double m = dataLimit(p);
      double k = k(p, m);
      String status =
          Map.of('o', "ok", 'e', "extrapolated", 'u', "unconstrained").get(statuses.charAt(i));
      limits.add(
          period(i),
          period(i + 1),
          p,
          axis(p),
          0.7 * m,
          m,
          0.7 * k,
          k,
          status,
          0.95 * m,
          1.06 * m,
          0.95 * k,
          1.06 * k);
    }
    limits.write(path.resolve("data-limits.csv"));
    var injections = table("period_days,k_m_s,msini_earth,ecc,recovered_fraction");
    for (int i = 0; i < 300; i++) {
      double p = period(random.nextDouble(statuses.length()));
      double k = random.nextDouble(0.4, 4.5);
      double m = MassFunction.massEarth(k, p, 0, 90, 1);
      injections.add(p, k, m, 0, Math.rint(10 * detected(p, m)) / 10);
    }
    injections.write(path.resolve("injections.csv"));
    return json();
  }

  Folders stability() {
    var periods = new TreeSet<Double>();
    for (int i = 0; i < statuses.length(); i++) {
      periods.add(period(i + 0.5));
    }
    for (Body planet : planets) {
      for (int i = 0; i < 40; i++) {
        periods.add(planet.period / 2 * Math.pow(4, i / 39.0));
      }
    }
    var table = table("period_days,a_au,data_limit_earth,limit_earth,reason");
    for (double p : periods.subSet(2.0, 600.0)) {
      boolean stable = isStable(p);
      table.add(p, axis(p), dataLimit(p), stable ? dataLimit(p) : 0, stable ? "data" : "drift");
    }
    table.write(path.resolve("dynamical-limits.csv"));
    return json();
  }

  Folders velocities() {
    var velocities = table("time_days,rv_m_s,error_m_s,instrument");
    for (int i = 0; i < 150; i++) {
      velocities.add(
          2459000 + 6.1 * i, random.nextGaussian(0, 3.5), random.nextDouble(1, 3), instrument(i));
    }
    velocities.write(path.resolve("velocities.csv"));
    var periodogram = table("period_days,power,fap");
    for (int i = 10; i < 3000; i++) {
      periodogram.add(8400.0 / i, 0.013 * random.nextExponential(), 1);
    }
    periodogram.write(path.resolve("periodogram.csv"));
    return json();
  }

  Folders elements() {
    var table = table("system,time_days,planet,a_au,ecc,inc_deg,omega_deg,x_au,y_au,z_au");
    for (String system : List.of(star, "second.toml")) {
      for (int i = 0; i <= 100; i++) {
        for (Body p : planets) {
          table.add(
              system,
              5e6 * i,
              p.name,
              axis(p.period) * (1 + 1e-5 * random.nextGaussian()),
              p.ecc + 0.02 + 0.02 * Math.sin(i / 5.0),
              80 + 9 * Math.cos(i / 7.0),
              17.0 * i % 360,
              0,
              0,
              0);
        }
      }
    }
    table.write(path.resolve("elements.csv"));
    return json();
  }

  Folders calibration() {
    var table = table("max_drift,false_negative_rate,false_positive_rate");
    for (int i = 0; i <= 40; i++) {
      table.add(1e-6 * Math.pow(10, i / 8.0), Math.exp(-i / 6.0), 1 - Math.exp(-i * i / 600.0));
    }
    table.write(path.resolve("calibration.csv"));
    return json();
  }

  Folders maps() {
    var star = table("period_days,msini_earth,p_detected,p_stable,p_miss,stability_tested");
    var survey =
        table("period_days,msini_earth,completeness_data,completeness_with_stability,stars");
    for (int i = 0; i < 20; i++) {
      for (int j = 0; j < 15; j++) {
        double p = 2 * Math.pow(300, (i + 0.5) / 20);
        double m = Math.pow(100, (j + 0.5) / 15);
        double found = detected(p, m);
        double stable = found >= 0.99 || isStable(p) ? 1 : 0;
        star.add(p, m, found, stable, (1 - found) * stable, found < 0.99);
        survey.add(p, m, found, 1 - (1 - found) * stable, 12);
      }
    }
    star.write(path.resolve("completeness.csv"));
    survey.write(path.resolve("survey-completeness.csv"));
    return json();
  }

  Folders fit() {
    var phases = table("planet,phase,rv_m_s,error_m_s,instrument");
    var curves = table("planet,phase,rv_m_s");
    var fit = table("planet,period_days,k_m_s,ecc,period_error_days");
    for (Body p : planets) {
      double k = k(p.period, p.mass);
      fit.add(p.name, p.period, k, p.ecc, 1e-4 * p.period);
      for (int i = 0; i <= 60; i++) {
        double phase = random.nextDouble();
        phases.add(
            p.name,
            phase,
            k * Kepler.velocityShape(Math.TAU * phase, p.ecc, 1) + random.nextGaussian(0, 2),
            2,
            instrument(i));
        curves.add(p.name, i / 60.0, k * Kepler.velocityShape(Math.TAU * i / 60, p.ecc, 1));
      }
    }
    phases.write(path.resolve("fit-phases.csv"));
    curves.write(path.resolve("fit-curves.csv"));
    fit.write(path.resolve("fit.csv"));
    return json();
  }

  static List<String> names(String stem, int count) {
    var names = new ArrayList<String>();
    for (int i = 0; i < count; i++) {
      names.add(stem + i);
    }
    return names;
  }

  private String instrument(int index) {
    return instruments.get(index % instruments.size());
  }

  private boolean isStable(double period) {
    return planets.stream()
        .allMatch(p -> Math.abs(Math.log(period / p.period)) > (p.mass > 500 ? 1.3 : 0.11));
  }

  private double period(double bins) {
    return 2 * Math.pow(300, bins / statuses.length());
  }

  private double dataLimit(double period) {
    int bin = (int) (Math.log(period / 2) / Math.log(300) * statuses.length());
    return statuses.charAt(bin) == 'u' ? INF : 6 * Math.cbrt(period / 2);
  }

  private double detected(double period, double mass) {
    return 1 / (1 + Math.exp(-10 * (mass / dataLimit(period) - 0.7)));
  }

  private static double k(double period, double mass) {
    return mass == INF ? INF : MassFunction.semiAmplitude(mass, period, 0, 90, 1);
  }

  private static double axis(double period) {
    return Kepler.axisAu(period, 1, 0);
  }

  private static CsvTable table(String header) {
    return new CsvTable(header.split(",", -1));
  }
}
