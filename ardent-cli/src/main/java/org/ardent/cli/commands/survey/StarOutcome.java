package org.ardent.cli.commands.survey;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.cli.input.catalogue.Faults;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.JsonFiles;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.RunKeys;
import org.ardent.cli.results.RunRecord;
import org.ardent.cli.results.StageFingerprint;
import org.ardent.core.analysis.AnalysisResult;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.analysis.StabilityLimits;
import org.jspecify.annotations.Nullable;

/**
 * How far the survey got with a star. It is kept among the star's checkpoints, so deleting the
 * star's folder has the star done again.
 *
 * @param figures the options that its figures were drawn with, or "" if it has none
 * @param checksum of its {@code completeness.csv}
 * @param findings null unless it is done
 */
record StarOutcome(
    Status status,
    String reason,
    StageFingerprint fingerprint,
    String figures,
    String checksum,
    @Nullable Findings findings) {
  enum Status {
    BEGUN,
    DONE,
    FAILED
  }

  /**
   * The figures of a star's results that the survey's summary shows.
   *
   * @param planets the known ones, and any that {@code --search} found
   * @param peakDays the period of a significant peak in the residuals, if there is one
   * @param tests the stability tests that the limits rest on
   */
  record Findings(
      int planets,
      @Nullable Double peakDays,
      int tests,
      long cappedTests,
      int warnings,
      String backend,
      long integrations,
      long systemSteps,
      double mapIntegratedYears) {
    static Findings of(AnalysisResult result, RunRecord record) {
      StabilityLimits limits = result.stabilityLimits().orElseThrow();
      return new Findings(
          limits.known().nominal().size(),
          result.caveats().stream()
              .filter(caveat -> caveat.kind() == Caveat.Kind.SIGNIFICANT_PEAK)
              .findFirst()
              .map(caveat -> caveat.figures().get("period_days"))
              .orElse(null),
          limits.tests().size(),
          limits.cappedTests(),
          record.sentences(RunKeys.WARNINGS).size(),
          record.get(RunKeys.BACKEND),
          record.get(RunKeys.INTEGRATIONS),
          record.get(RunKeys.SYSTEM_STEPS),
          result.map().orElseThrow().integratedYears());
    }
  }

  static StarOutcome begun(StarPlan plan) {
    return new StarOutcome(Status.BEGUN, "", plan.fingerprint(), "", "", null);
  }

  static StarOutcome failed(StarPlan plan, String reason) {
    return new StarOutcome(
        Status.FAILED, Faults.portable(reason, plan.files()), plan.fingerprint(), "", "", null);
  }

  static StarOutcome done(StarPlan plan, String figures, Findings findings) {
    return new StarOutcome(
        Status.DONE, "", plan.fingerprint(), figures, Digest.ofFile(map(plan.folder())), findings);
  }

  /** Empty if the star was never begun, or the file is damaged. */
  static Optional<StarOutcome> read(Path folder) {
    return JsonFiles.read(
        file(folder), StarOutcome::decode, "status", "reason", "recipe", "figures", "checksum");
  }

  private static StarOutcome decode(JsonObject json) {
    Status status =
        Stream.of(Status.values())
            .filter(s -> s.name().equals(json.get("status").getAsString()))
            .findFirst()
            .orElseThrow(IllegalStateException::new);
    return new StarOutcome(
        status,
        json.get("reason").getAsString(),
        StageFingerprint.read(ResultKind.SURVEY, json.get("recipe").getAsJsonObject()),
        json.get("figures").getAsString(),
        json.get("checksum").getAsString(),
        new Gson().fromJson(json.get("findings"), Findings.class));
  }

  static Path file(Path folder) {
    return folder.resolve(ResultNames.CHECKPOINTS).resolve("survey-star.json");
  }

  static Path map(Path folder) {
    return folder.resolve(ResultTable.COMPLETENESS.fileName());
  }

  StarOutcome savedIn(Path folder) {
    var json = new JsonObject();
    json.addProperty("status", status.name());
    json.addProperty("reason", reason);
    json.add("recipe", fingerprint.json());
    json.addProperty("figures", figures);
    json.addProperty("checksum", checksum);
    json.add("findings", new Gson().toJsonTree(findings));
    JsonFiles.write(file(folder), json);
    return this;
  }

  /** How a plan differs from the one that this came of, in words. */
  List<String> changesTo(StarPlan plan) {
    boolean anyBackend = plan.canRun() && plan.whenReady().call().takesAnyBackend();
    return (anyBackend ? plan.fingerprint().withBackendOf(fingerprint) : plan.fingerprint())
        .changesFrom(fingerprint);
  }

  StarOutcome withFigures(String drawn) {
    return new StarOutcome(status, reason, fingerprint, drawn, checksum, findings);
  }

  /** Whether the star is done, and its folder still holds the map that was made then. */
  boolean stands(Path folder) {
    return findings != null
        && Files.isRegularFile(folder.resolve(ResultNames.RECORD))
        && Files.isRegularFile(map(folder))
        && Digest.ofFile(map(folder)).equals(checksum);
  }
}
