package org.ardent.cli.input.rv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.ardent.core.BadInputException;
import org.ardent.core.rv.Observation;

/** One series, written in many layouts, never comes back as other numbers without a word. */
class LayoutsPropertyTest {
  private record Row(
      BigDecimal time, BigDecimal velocity, BigDecimal error, int instrument, boolean good) {}

  private record Field(String name, String unit, Function<Row, String> cell) {}

  @Property(tries = 600, seed = "15", shrinking = ShrinkingMode.OFF)
  void aSeriesComesBackOrIsQuestioned(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    List<Row> series = series(random);
    String text = write(series, random);
    Path file = Files.createTempFile("layout", ".txt");
    String outcome;
    try {
      RvData data = RvReader.read(List.of(Files.writeString(file, text)), RvRequest.DEFAULT);
      boolean same = isSame(series, data.series().observations());
      assertThat(same || !data.warnings().isEmpty()).as("misread in silence:%n%s", text).isTrue();
      outcome = same ? "right" : "warned";
    } catch (BadInputException refusal) {
      assertThat(refusal).as(text).hasMessageContaining("; ");
      outcome = "refused";
    } finally {
      Files.delete(file);
    }
    // A reader that refused everything would pass the rest.
    Statistics.collect(outcome);
    Statistics.coverage(checker -> checker.check("right").percentage(share -> share > 65));
  }

  /** Whether what was read has the written numbers, with zero points shared by the same rows. */
  private static boolean isSame(List<Row> written, List<Observation> read) {
    List<Row> rows = written.stream().sorted(Comparator.comparing(Row::time)).toList();
    List<String> names = read.stream().map(Observation::instrument).toList();
    List<Integer> codes = rows.stream().map(Row::instrument).toList();
    return rows.size() == read.size()
        && IntStream.range(0, rows.size())
            .allMatch(i ->
                read.get(i).timeDays() == rows.get(i).time.doubleValue()
                    && read.get(i).rvMetresPerSec() == rows.get(i).velocity.doubleValue()
                    && read.get(i).errorMetresPerSec() == rows.get(i).error.doubleValue()
                    && names.indexOf(names.get(i)) == codes.indexOf(codes.get(i)));
  }

  /** A quiet star or a fast rotator, with a planet, from one to three instruments. */
  private static List<Row> series(Random random) {
    int count = 18 + random.nextInt(50);
    int instruments = 1 + random.nextInt(3);
    boolean inTurn = random.nextBoolean();
    double error = pick(random, 0.6, 1.5, 5.0, 90.0);
    double level = pick(random, 0.0, 17_300.0, -8_200.0);
    double period = Math.exp(random.nextDouble(1, 8));
    List<Row> rows = new ArrayList<>();
    double time = 2_458_000;
    for (int i = 0; i < count; i++) {
      time += random.nextDouble(0.9, 40);
      int instrument = inTurn ? i * instruments / count : i % instruments;
      double velocity =
          level
              + error
                  * (25 * instrument + 1.5 * Math.sin(time / period) + 1.3 * random.nextGaussian());
      rows.add(
          new Row(
              BigDecimal.valueOf(Math.round(time * 1e5), 5),
              BigDecimal.valueOf(Math.round(velocity * 100), 2),
              BigDecimal.valueOf(Math.round(error * random.nextDouble(80, 120)), 2),
              instrument,
              true));
    }
    return rows;
  }

  private static String write(List<Row> series, Random random) {
    boolean header = random.nextInt(5) > 0;
    int shift = pick(random, 0, 0, -3);
    String unit = header && random.nextBoolean() ? (shift == 0 ? "m/s" : "km/s") : "";
    Function<BigDecimal, String> speed = value -> value.scaleByPowerOfTen(shift).toPlainString();
    List<String> names =
        pick(
            random,
            List.of("rv", "rv_err", "rv_raw", "rv_raw_err"),
            List.of("vrad", "svrad", "vrad_achromatic", "svrad_achromatic"),
            List.of("RVC", "E_RVC", "RV", "E_RV"),
            List.of("AVC", "E_AVC", "RVC", "E_RVC"),
            List.of("RV_corrected", "e_RV_corrected", "RV", "e_RV"),
            List.of("mnvel", "errvel", "trv", "trv_err"));
    List<Field> fields =
        new ArrayList<>(
            List.of(
                new Field(
                    pick(random, "bjd", "BJD", "time", "jd"), "", row -> row.time.toPlainString()),
                new Field(names.get(0), unit, row -> speed.apply(row.velocity)),
                new Field(names.get(1), unit, row -> speed.apply(row.error))));
    if (series.getLast().instrument > 0 || series.get(1).instrument > 0) {
      List<String> codes =
          pick(
              random,
              List.of("0", "1", "2"),
              List.of("11", "12", "40"),
              List.of("PFS", "j", "apf"));
      fields.add(
          new Field(
              pick(random, "inst", "InstrumentID", "Source", "Set", "Ref", "zzz"),
              "",
              row -> codes.get(row.instrument)));
    }
    List<Row> rows = new ArrayList<>(series);
    if (header) {
      addDistractions(fields, rows, names, speed, random);
      Collections.shuffle(fields, random);
    }
    if (random.nextInt(6) == 0) {
      rows.addAll(series);
    }
    if (random.nextBoolean()) {
      Collections.shuffle(rows, random);
    }
    return text(fields, rows, header, random);
  }

  /** A less corrected velocity, other quantities, and rows that a flag rejects. */
  private static void addDistractions(
      List<Field> fields,
      List<Row> rows,
      List<String> names,
      Function<BigDecimal, String> speed,
      Random random) {
    if (random.nextBoolean()) {
      fields.add(new Field(names.get(2), "", row -> speed.apply(row.velocity.add(row.error))));
      fields.add(new Field(names.get(3), "", row -> speed.apply(row.error.add(row.error))));
    }
    if (random.nextBoolean()) {
      fields.add(new Field("fwhm", "", row -> row.error.add(BigDecimal.TEN).toPlainString()));
      fields.add(new Field("exptime", "", row -> row.time.intValue() % 2 == 0 ? "900" : "1800"));
      fields.add(new Field("star", "", _ -> "HD1"));
    }
    if (random.nextBoolean()) {
      Map.Entry<String, List<String>> flag =
          pick(
              random,
              Map.entry("drs_qc", List.of("True", "False")),
              Map.entry("f_RV", List.of("0", "32")));
      fields.add(new Field(flag.getKey(), "", row -> flag.getValue().get(row.good ? 0 : 1)));
      Row near = rows.get(3);
      rows.add(
          new Row(
              near.time.add(new BigDecimal("0.3")),
              near.velocity.add(near.error),
              near.error,
              near.instrument,
              false));
    }
  }

  private static String text(List<Field> fields, List<Row> rows, boolean header, Random random) {
    String separator = pick(random, ",", ";", "\t", " ", "   ", " | ");
    boolean decimalComma = separator.equals(";") && random.nextBoolean();
    String brackets = pick(random, "[%s]", "(%s)");
    List<String> lines = new ArrayList<>();
    if (header) {
      lines.add(
          pick(random, "", "", "# ")
              + fields.stream()
                  .map(field ->
                      field.name + (field.unit.isEmpty() ? "" : brackets.formatted(field.unit)))
                  .collect(Collectors.joining(separator)));
    }
    for (Row row : rows) {
      String line =
          fields.stream()
              .map(field -> field.cell.apply(row))
              .collect(Collectors.joining(separator));
      lines.add(decimalComma ? line.replace('.', ',') : line);
    }
    return String.join(pick(random, "\n", "\r\n"), lines);
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... options) {
    return options[random.nextInt(options.length)];
  }
}
