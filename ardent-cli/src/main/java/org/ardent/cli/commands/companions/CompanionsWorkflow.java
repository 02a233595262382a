package org.ardent.cli.commands.companions;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ardent.cli.backend.KeptBackend;
import org.ardent.cli.commands.CheckpointedRun;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.StageOptions;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.commands.star.StarFingerprints;
import org.ardent.cli.commands.star.StarInput;
import org.ardent.cli.input.companions.SkyData;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.InjectionOptions;
import org.ardent.cli.options.IntegrationOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RangeOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.RvOptions;
import org.ardent.cli.options.StabilityOptions;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.StageFingerprint;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.companions.CompanionRequest;
import org.ardent.core.companions.Companions;
import org.ardent.core.companions.Image;
import org.ardent.core.orbit.OrbitPrior;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.schedule.Workload;

/** {@code ardent companions SYSTEM}. */
public final class CompanionsWorkflow implements Workflow {
  private static final Option<String> INC =
      InjectionOptions.INC
          .orElse("isotropic")
          .describedAs(
              InjectionOptions.INC.label(),
              "The inclinations that the limits hold for (default isotropic). With 90 they are limits on m sin i.");
  private static final Option<String> ECC =
      InjectionOptions.ECC.describedAs(
          InjectionOptions.ECC.label(),
          "The eccentricities that the limits hold for. auto, the default, is beta: Beta(0.867, 3.03).");

  /**
   * The tests of distant, heavy companions are long, and their last steps change next to nothing.
   */
  private static final Option<Long> MAX_STEPS =
      IntegrationOptions.MAX_STEPS
          .describedAs(
              "N",
              "Cut each integration short here (default {}); only an encounter or escape then counts.")
          .orElse(1_000_000L);

  /** A system file's values of these are meant for {@code run}. */
  private static final List<Option<?>> TYPED_ONLY = List.of(RunOptions.OUT, INC, ECC);

  /** Times in this range are Julian dates less 2,400,000, give or take half a day. */
  private static final double LEAST_REDUCED = 30_000, MOST_REDUCED = 100_000;

  @Override
  public List<Option<?>> options() {
    return Option.all(
        DataOptions.RV,
        DataOptions.STAR_MASS,
        RvOptions.ALL,
        DataOptions.ELEMENTS,
        ECC,
        INC,
        RangeOptions.SEED,
        StabilityOptions.NONE,
        StabilityOptions.OF_CELLS.stream()
            .filter(option ->
                !option.equals(InjectionOptions.PLANE)
                    && !option.equals(IntegrationOptions.MAX_STEPS))
            .toList(),
        MAX_STEPS,
        RunOptions.ALL);
  }

  @Override
  public void validate(OptionValues options) {
    DataOptions.validate(forStability(options));
    var _ = prior(options);
    StabilityOptions.validate(forStability(options));
    RunOptions.validate(options);
  }

  private static OrbitPrior prior(OptionValues options) {
    return new OrbitPrior(
        InjectionOptions.upperEcc(options),
        InjectionOptions.prior(options.with(INC, options.get(INC))).incDeg());
  }

  /** The stability tests try the calmest orbits, whichever the limits hold for. */
  private static OptionValues forStability(OptionValues options) {
    return options
        .with(InjectionOptions.INC, "90")
        .with(InjectionOptions.ECC, "auto")
        .with(InjectionOptions.PLANE, "known")
        .with(MAX_STEPS, options.get(MAX_STEPS));
  }

  @Override
  public int run(Invocation typed) {
    SystemFile written = SystemFile.read(typed.files().getFirst());
    Invocation call = typed.with(typed.options().pinned(TYPED_ONLY, Map.of())).over(written, this);
    OptionValues options = call.options();
    Path folder = RunOptions.folder(options, written.path(), "-companions");
    try (var backends = new KeptBackend();
        var results = new ResultWriter(call, folder)) {
      SystemFile file = DataOptions.over(forStability(options), written);
      results.input(file.path());
      CompanionRequest request = request(file, results);
      results.reserve(ResultKind.COMPANIONS.tables());
      try (var checkpointed =
          new CheckpointedRun(
              backends,
              results,
              () -> Workload.NONE,
              List.of(fingerprint(file, request, options)))) {
        var reporter = new CompanionsReporter(results);
        Companions found =
            results.attempt(() -> Companions.of(request, checkpointed.runner(), reporter));
        reporter.publish(
            found,
            request,
            file,
            "%s, and %s"
                .formatted(inclinations(options.get(INC)), eccentricities(options.get(ECC))));
        checkpointed.finish();
      }
      results.printSummary();
    }
    return 0;
  }

  private static String inclinations(String text) {
    return text.equalsIgnoreCase("isotropic")
        ? "orbits of any inclination"
        : text.equalsIgnoreCase("near-edge-on")
            ? "orbits that are nearly edge-on"
            : "orbits inclined by " + text + " degrees";
  }

  private static String eccentricities(String text) {
    return text.matches("(?i)auto|beta")
        ? "the eccentricities of known giants"
        : "an eccentricity of " + text;
  }

  private static CompanionRequest request(SystemFile file, ResultWriter results) {
    OptionValues options = results.call().options();
    SkyData sky = SkyData.read(file);
    file.sky().files().forEach(results::input);
    sky.assumptions().forEach(results.log()::warn);
    RvData read = file.data().rv().isEmpty() ? null : DataOptions.read(options, file);
    return new CompanionRequest(
        file.system(),
        read == null ? null : StarInput.of(file, read, options, results).velocities(),
        read == null || sky.isEmpty() ? 0 : offsetDays(read, file),
        sky.astrometry(),
        sky.images(),
        List.of(),
        prior(options),
        options.get(StabilityOptions.NONE)
            ? null
            : StabilityOptions.settings(forStability(options)),
        options.get(RangeOptions.SEED));
  }

  private static double offsetDays(RvData read, SystemFile file) {
    double first = read.series().firstTimeDays();
    if (Double.isNaN(read.offsetDays()) && (first < LEAST_REDUCED || first > MOST_REDUCED)) {
      throw new BadInputException(
          file.data().rv().getFirst()
              + ": the times start at "
              + Numbers.exact(first)
              + ", but astrometry and images need their Julian dates; give what they lack, as --time-offset 2450000");
    }
    return Double.isNaN(read.offsetDays()) ? 2_400_000 : read.offsetDays();
  }

  private static StageFingerprint fingerprint(
      SystemFile file, CompanionRequest request, OptionValues options) {
    StageFingerprint stage =
        StageOptions.fingerprint(ResultKind.COMPANIONS, options)
            .withInput(
                "the star or its planets",
                Digest.ofText(file.system() + " " + file.system().signals()))
            .withInput(
                "the astrometry or the images",
                Digest.ofText(
                    file.sky().files().stream().map(Digest::ofFile).toList()
                        + " "
                        + file.sky().hip()
                        + " "
                        + request.images().stream().map(Image::timeDays).toList()));
    VelocityData velocities = request.velocities();
    return velocities == null ? stage : StarFingerprints.ofData(stage, file.system(), velocities);
  }
}
