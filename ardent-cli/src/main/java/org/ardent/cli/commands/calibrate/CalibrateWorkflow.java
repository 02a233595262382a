package org.ardent.cli.commands.calibrate;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.cli.backend.KeptBackend;
import org.ardent.cli.commands.CheckpointedRun;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.commands.StageOptions;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.commands.star.Remedies;
import org.ardent.cli.commands.star.StarInput;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.InjectionOptions;
import org.ardent.cli.options.IntegrationOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RangeOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.Syntax;
import org.ardent.cli.options.VerdictOptions;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.StageFingerprint;
import org.ardent.cli.results.StoredText;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.analysis.KnownPlanets;
import org.ardent.core.calibration.Calibration;
import org.ardent.core.calibration.CalibrationCase;
import org.ardent.core.calibration.CalibrationSearch;
import org.ardent.core.calibration.Population;
import org.ardent.core.calibration.Population.Member;
import org.ardent.core.nbody.Integration;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.schedule.Workload;
import org.ardent.core.stability.StabilitySettings;

/** {@code ardent calibrate [SYSTEM]}. */
public final class CalibrateWorkflow implements Workflow.Divisible {
  private static final Option<String> FAMILY =
      Option.of(
              "family",
              "NAME",
              Syntax.choice(List.of("paper", "compact", "resonant"), word -> word),
              "Without a system file: the paper's three families (the default), compact systems of small planets, or resonant giants.")
          .orElse("paper");

  private static final Option<Integer> SYSTEMS =
      Option.of("systems", "N", Syntax.COUNT, "Systems in all (default {}).").orElse(3000);

  private static final Option<Double> REFERENCE_YEARS =
      Option.of(
              "reference-years", "Y", Syntax.NUMBER, "The span of the reference runs (default {}).")
          .orElse(1e7);

  private static final Option<String> MASS_RANGE =
      Option.of(
              "mass-range",
              "FROM,TO",
              Syntax.TEXT,
              "The drawn planets' masses, in Earth masses (default {}).")
          .orElse("0.5,50");

  @Override
  public List<Option<?>> options() {
    return Option.all(
        FAMILY,
        SYSTEMS,
        REFERENCE_YEARS,
        MASS_RANGE,
        DataOptions.ALL,
        RangeOptions.ALL,
        InjectionOptions.ALL,
        InjectionOptions.PLANE,
        VerdictOptions.OF_TEST,
        IntegrationOptions.ALL,
        RunOptions.SHARD,
        RunOptions.ALL);
  }

  @Override
  public void validate(OptionValues options) {
    DataOptions.validate(options);
    RunOptions.validate(options);
    Require.between("systems", options.get(SYSTEMS), 1, Population.MAX_SYSTEMS);
    Require.positive("reference-years", options.get(REFERENCE_YEARS));
    var _ = VerdictOptions.settings(options);
    var _ = population(options, RangeOptions.stated(options).orElse(PeriodRange.PAPER));
  }

  @Override
  public Path folder(Invocation call) {
    OptionValues own = RunOptions.withTypedFolder(call.options());
    return call.files().isEmpty()
        ? RunOptions.folder(own, Path.of("calibration"), "")
        : RunOptions.folder(own, call.files().getFirst(), "-calibration");
  }

  @Override
  public int run(Invocation typed) {
    Optional<SystemFile> file = typed.files().stream().findFirst().map(SystemFile::read);
    validate(typed.options());
    Path folder = folder(typed);
    Invocation call =
        StageOptions.continuing(
            file.map(system -> typed.over(system, this)).orElse(typed),
            folder,
            ResultKind.CALIBRATE);
    try (var backends = new KeptBackend();
        var results = new ResultWriter(call, folder)) {
      Optional<KnownPlanets> known = file.map(system -> known(system, results));
      results.reserve(ResultKind.CALIBRATE.tables());
      PeriodRange periods =
          known
              .flatMap(KnownPlanets::velocities)
              .map(data -> RangeOptions.periods(call.options(), data.series().baselineDays()))
              .orElseGet(() ->
                  RangeOptions.statedOr(
                      call.options(),
                      known.isEmpty() ? Population.PAPER_PERIODS : PeriodRange.PAPER));
      OptionValues options =
          IntegrationOptions.withDefaults(
                  InjectionOptions.withPlane(call.options()),
                  VerdictOptions.usualIntegration(call.options()))
              .with(RangeOptions.PERIODS, periods.text());
      results.record().options(options.resolved());
      StabilitySettings settings = VerdictOptions.settings(options);
      List<Member> members =
          members(known, options, population(options, periods)).stream()
              .map(member -> member.in(settings.plane()))
              .toList();
      List<CalibrationCase> cases =
          results
              .shard()
              .select(
                  members.stream()
                      .map(member ->
                          CalibrationCase.of(member, settings, options.get(REFERENCE_YEARS)))
                      .toList(),
                  CalibrationCase::steps);
      List<Integration> all =
          cases.stream().flatMap(s -> Stream.of(s.shortTest(), s.reference())).toList();
      StageFingerprint stage =
          StageOptions.fingerprint(ResultKind.CALIBRATE, options)
              .withInput(
                  "the system",
                  Digest.ofText(known.map(planets -> StoredText.of(planets.system())).orElse("")));
      try (var checkpointed =
          new CheckpointedRun(backends, results, () -> Workload.of(all), List.of(stage))) {
        results.log().begin("calibrate");
        warn(cases, results.log());
        var search = new CalibrationSearch(cases, settings, checkpointed.runner());
        checkpointed.run("--systems, --reference-years or --shard", search);
        Calibration calibration = search.calibration();
        new CalibrationReport(
                calibration, IntegrationOptions.maxDrift(options), options.get(REFERENCE_YEARS))
            .publish(results);
        results.log().end();
        checkpointed.finish();
      }
      results.printSummary();
    }
    return 0;
  }

  private static KnownPlanets known(SystemFile file, ResultWriter results) {
    OptionValues options = results.call().options();
    results.input(file.path());
    KnownPlanets known =
        StarInput.forDynamics(file, RangeOptions.isAuto(options), options, results).known(results);
    if (known.system().size() == 0) {
      throw new BadInputException(
          file.path()
              + " has no planet, so nothing can be unstable; add one, or leave the file out");
    }
    known.assumptions().forEach(caveat -> Remedies.tell(caveat, options, results.log()));
    results.record().system(known.system());
    return known;
  }

  private static List<Member> members(
      Optional<KnownPlanets> known, OptionValues options, Population population) {
    int systems = options.get(SYSTEMS);
    String family = options.get(FAMILY);
    if (!family.equals("paper")) {
      Stream.of(MASS_RANGE, RangeOptions.PERIODS, InjectionOptions.ECC, InjectionOptions.INC)
          .filter(options::wasTyped)
          .map(option -> "--" + option.name())
          .findFirst()
          .or(() -> known.map(_ -> "the system file"))
          .ifPresent(other -> {
            throw new BadInputException(
                "--family " + family + " draws all its planets itself; leave out " + other);
          });
    }
    return known
        .map(planets -> population.within(planets.system(), systems))
        .orElseGet(() ->
            (switch (family) {
                  case "compact" -> population.compactSystems(systems);
                  case "resonant" -> population.resonantGiants(systems);
                  default -> population.paperFamilies(systems);
                })
                .stream().map(member -> member.readAs(DataOptions.elements(options))).toList());
  }

  private static Population population(OptionValues options, PeriodRange periods) {
    double[] ends = Syntax.numbers(MASS_RANGE, options.get(MASS_RANGE), 2, "two masses, as 0.5,50");
    return new Population(
        periods, ends[0], ends[1], InjectionOptions.prior(options), options.get(RangeOptions.SEED));
  }

  private static void warn(List<CalibrationCase> cases, RunLog log) {
    if (cases.stream().anyMatch(s -> s.reference().spanDays() <= s.shortTest().spanDays())) {
      log.warn("The reference runs are no longer than the short tests; raise --reference-years.");
    }
    if (cases.stream().anyMatch(s -> s.shortTest().capped())) {
      log.warn("Some short tests are capped, so their drift is not judged; drop --max-steps.");
    }
  }
}
