package org.ardent.cli.commands.tools;

import java.io.PrintWriter;
import java.util.List;
import org.ardent.cli.commands.Console;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.commands.star.Remedies;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.input.rv.RvReader;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.Preset;
import org.ardent.cli.options.RvOptions;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.columns.SpectrumColumns;
import org.ardent.cli.results.columns.SpectrumColumns.Velocity;
import org.ardent.core.Numbers;
import org.ardent.core.Statistics;
import org.ardent.core.analysis.Screening;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.RvSeries;

/** {@code ardent inspect}. */
public final class InspectWorkflow implements Workflow {
  private static final Option<Boolean> CSV =
      Option.flag("csv", "Print the series as CSV, sorted by time, in m/s.");

  private static final Option<Boolean> SCHEDULE =
      Option.flag("schedule", "Read times and errors only.");

  @Override
  public List<Option<?>> options() {
    return Option.all(Preset.OPTION, RvOptions.ALL, CSV, SCHEDULE);
  }

  @Override
  public void validate(OptionValues options) {
    var _ = RvOptions.request(options);
  }

  @Override
  public int run(Invocation call) {
    OptionValues options = call.options();
    RvData data =
        RvReader.read(call.files(), RvOptions.request(options).withSchedule(options.get(SCHEDULE)));
    Screening screening =
        Screening.of(
            RvOptions.clipping(
                options, data.as(options.get(SCHEDULE) ? DataKind.SCHEDULE : DataKind.RESIDUALS)));
    RvSeries series = screening.data().series();
    PrintWriter out = call.out();
    var console = new Console(call.err(), true);
    if (options.get(CSV)) {
      out.print(table(series));
      data.assumptions().forEach(console::assume);
    } else {
      data.notes().forEach(out::println);
      data.assumptions().forEach(out::println);
      summarise(series, out);
    }
    out.flush();
    data.warnings().forEach(console::warn);
    screening.caveats().forEach(caveat -> console.warn(Remedies.words(caveat, options)));
    return 0;
  }

  private static CsvTable table(RvSeries series) {
    return CsvTable.of(
        SpectrumColumns.VELOCITIES,
        series.observations().stream().map(o -> new Velocity(o, o.rvMetresPerSec())).toList());
  }

  private static void summarise(RvSeries series, PrintWriter out) {
    out.println(
        series.size()
            + " velocities over "
            + Numbers.rounded(series.baselineDays(), 6)
            + " days, from "
            + Numbers.exact(series.firstTimeDays())
            + " to "
            + Numbers.exact(series.observations().getLast().timeDays()));
    for (String name : series.instruments()) {
      var own =
          new RvSeries(
              series.observations().stream().filter(o -> o.instrument().equals(name)).toList());
      double mean = Statistics.mean(own.velocities());
      out.println(
          "  "
              + Cells.shown(name)
              + ": "
              + own.size()
              + " velocities, mean "
              + Numbers.rounded(mean, 6)
              + " m/s, rms "
              + Numbers.rounded(Statistics.rms(own.velocities()), 3)
              + " m/s, median error "
              + Numbers.rounded(Statistics.median(own.errors()), 3)
              + " m/s");
    }
  }
}
