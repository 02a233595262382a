package org.ardent.cli.commands.star;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.backend.KeptBackend;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.commands.StageOptions;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.InjectionOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RangeOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.StabilityOptions;
import org.ardent.cli.options.Syntax;
import org.ardent.cli.report.LimitTables;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.ResultTable;
import org.ardent.core.BadInputException;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.orbit.Star;

/** {@code ardent stability SYSTEM}. */
public final class StabilityWorkflow implements Workflow.Divisible {
  private static final Option<Path> LIMITS =
      Option.of(
          "limits",
          "FILE",
          Syntax.PATH,
          "A table of period and mass limit. Default: what detect left in the folder.");

  @Override
  public List<Option<?>> options() {
    return Option.all(
        LIMITS,
        DataOptions.ALL,
        RangeOptions.ALL,
        InjectionOptions.ALL,
        StabilityOptions.ALL,
        RunOptions.SHARD,
        RunOptions.ESTIMATE,
        RunOptions.ALL);
  }

  @Override
  public void validate(OptionValues options) {
    DataOptions.validate(options);
    var _ = RangeOptions.stated(options);
    StabilityOptions.validate(options);
    RunOptions.validate(options);
  }

  @Override
  public int run(Invocation typed) {
    SystemFile file = SystemFile.read(typed.files().getFirst());
    Invocation given = typed.over(file, this);
    Path folder = folder(given);
    String detectedName = GivenLimits.tableIn(folder).fileName();
    Path detected = folder.resolve(detectedName);
    Path table = given.options().find(LIMITS).orElse(detected);
    if (!given.options().isGiven(LIMITS) && !Files.exists(detected)) {
      throw new BadInputException(
          detected + " does not exist; run 'ardent detect' with the same --out, or give --limits");
    }
    boolean usual = isSame(detected, table);
    boolean own = usual || isSame(folder.resolve(ResultTable.DATA_LIMITS.fileName()), table);
    ResultKind kind = own ? ResultKind.STABILITY : ResultKind.GIVEN_LIMITS;
    Invocation call = StageOptions.continuing(given, folder, kind);
    EarlierDetection earlier = own ? new EarlierDetection(folder, file) : null;
    OptionValues options =
        earlier == null
            ? call.options().with(DetectionOptions.SEARCH, false)
            : earlier.reading(call.options());
    boolean checkable =
        own && DataOptions.over(options, file).data().rv().stream().allMatch(Files::isRegularFile);

    try (var backends = new KeptBackend();
        var results = new ResultWriter(call.with(options), folder)) {
      LimitCurve curve =
          curve(table, DataOptions.over(options, file).star(), options, results.log());
      boolean edited = usual && new OwnFiles(folder).isChanged(detectedName);
      if (edited) {
        results.log().warn(detected + " has been changed since detect wrote it.");
      }
      results.input(table);
      results.input(file.path());
      StarInput input =
          StarInput.forDynamics(
              file, checkable || options.isGiven(StabilityOptions.POSTERIOR), options, results);
      options.find(StabilityOptions.POSTERIOR).ifPresent(results::input);
      // With no injections beside it, the folder's table is the user's own.
      boolean asDetected =
          usual && !edited && new OwnFiles(folder).tables().contains(ResultTable.INJECTIONS);
      new StarRun(results, input, List.of(kind))
          .from(curve, kindOf(curve, asDetected), usual, earlier)
          .carryOut(backends);
    }
    return 0;
  }

  private static LimitTables.Kind kindOf(LimitCurve curve, boolean asDetectQuoted) {
    if (asDetectQuoted) {
      return curve.isUpper() ? LimitTables.Kind.UPPER : LimitTables.Kind.DETECTION;
    }
    return curve.isUpper() ? LimitTables.Kind.GIVEN_UPPER : LimitTables.Kind.GIVEN;
  }

  private static boolean isSame(Path folders, Path given) {
    return Files.exists(folders) && Digest.ofFile(folders).equals(Digest.ofFile(given));
  }

  /** The folder's limits keep the range that detect was given, unless another is typed now. */
  private static LimitCurve curve(Path table, Star star, OptionValues options, RunLog log) {
    boolean rangeTyped = options.wasTyped(RangeOptions.PERIODS);
    LimitCurve curve =
        GivenLimits.read(
            table,
            RangeOptions.stated(options, star)
                .filter(_ -> rangeTyped || options.isGiven(LIMITS))
                .orElse(null),
            log::warn);
    if (rangeTyped && RangeOptions.isAuto(options)) {
      log.warn(
          "--period-range auto means the range of the table here: " + curve.range().text() + " d.");
    }
    return curve;
  }
}
