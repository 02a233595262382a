package org.ardent.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.ardent.cli.io.system.Suggestions;
import org.ardent.cli.workflow.Invocation;
import org.ardent.cli.workflow.Workflow;
import org.ardent.cli.workflow.dynamics.CalibrateWorkflow;
import org.ardent.cli.workflow.dynamics.CheckWorkflow;
import org.ardent.cli.workflow.occurrence.OccurrenceWorkflow;
import org.ardent.cli.workflow.shards.MergeWorkflow;
import org.ardent.cli.workflow.star.DetectWorkflow;
import org.ardent.cli.workflow.star.FitWorkflow;
import org.ardent.cli.workflow.star.FoundSystem;
import org.ardent.cli.workflow.star.PeriodogramWorkflow;
import org.ardent.cli.workflow.star.RunWorkflow;
import org.ardent.cli.workflow.star.StabilityWorkflow;
import org.ardent.cli.workflow.survey.SurveyWorkflow;
import org.ardent.cli.workflow.tools.DevicesWorkflow;
import org.ardent.cli.workflow.tools.InitWorkflow;
import org.ardent.cli.workflow.tools.InspectWorkflow;
import org.ardent.cli.workflow.tools.PlotWorkflow;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A subcommand that runs a workflow. Its parameters are all paths. */
public final class Subcommand implements Callable<Integer> {
  /** The label of a parameter that is a system file. */
  private static final String SYSTEM = "SYSTEM";

  /** All of them, in the order of the help. */
  public static final List<String> NAMES =
      List.of(
          "run",
          "detect",
          "stability",
          "check",
          "calibrate",
          "fit",
          "periodogram",
          "inspect",
          "init",
          "plot",
          "survey",
          "occurrence",
          "merge",
          "devices");

  private final Workflow workflow;
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  private Subcommand(Workflow workflow, String description) {
    this.workflow = workflow;
    spec.usageMessage().description(description);
    OptionBinding.declare(spec, workflow.options());
    ShortHelp.install(spec);
  }

  /** A new, unparsed subcommand. */
  public static Subcommand named(String name) {
    Subcommand command =
        switch (name) {
          case "run" ->
              new Subcommand(
                      new RunWorkflow(),
                      "Which planets a star's velocities and its stability rule out, with figures.")
                  .taking(
                      "1..*",
                      SYSTEM + "|FILE",
                      "A system file; or, with --star-mass, raw velocities, in which the planets are then found.");
          case "detect" ->
              new Subcommand(new DetectWorkflow(), "Data-driven limits, by injection and recovery.")
                  .taking(
                      "0..1", SYSTEM, "The system file; --rv and --star-mass can stand in for it.");
          case "stability" ->
              new Subcommand(new StabilityWorkflow(), "Dynamical limits, from data-driven ones.")
                  .taking("1", SYSTEM, "The system file.");
          case "check" ->
              new Subcommand(
                      new CheckWorkflow(),
                      "Integrates systems as given for a long time, or gives the short test's verdict.")
                  .taking("1..*", SYSTEM, "System files.");
          case "calibrate" ->
              new Subcommand(
                      new CalibrateWorkflow(),
                      "Compares the short stability test with long integrations.")
                  .taking(
                      "0..1",
                      SYSTEM,
                      "Inject planets into this system. Default: see --family; the paper's have --period-range 11,200.");
          case "fit" ->
              new Subcommand(new FitWorkflow(), "Fits the known planets to raw velocities.")
                  .taking("1", SYSTEM, "The system file; rough periods are enough.");
          case "periodogram" ->
              new Subcommand(
                      new PeriodogramWorkflow(),
                      "The GLS periodogram of a velocity file, or of a system file's residuals.")
                  .taking("1..*", "FILE", "Velocities of one star.");
          case "inspect" ->
              new Subcommand(new InspectWorkflow(), "Show how velocity files are read.")
                  .taking("1..*", "FILE", "Velocity files of one star.");
          case "init" ->
              new Subcommand(
                      new InitWorkflow(),
                      "Writes a commented system file, with the planets that the velocities show.")
                  .taking(
                      "0..*",
                      "FILE",
                      "Velocity files, a parameter file of the Python package, both or neither.");
          case "plot" ->
              new Subcommand(
                      new PlotWorkflow(),
                      "Redraws the figures and the report from a result folder.")
                  .taking("1", "DIR", "The folder that --out named.");
          case "survey" ->
              new Subcommand(
                      new SurveyWorkflow(), "Runs many stars, and averages their completeness.")
                  .taking(
                      "1..*",
                      "FILE",
                      "System files, or a catalogue: a CSV file in the NASA Exoplanet Archive's columns, with rv_file.");
          case "occurrence" ->
              new Subcommand(
                      new OccurrenceWorkflow(), "Occurrence rates, with and without stability.")
                  .taking(
                      "1",
                      "DIR",
                      "A survey's folder, or a catalogue whose column recoveries_file names RVSearch's injections.");
          case "merge" ->
              new Subcommand(new MergeWorkflow(), "Ends a job whose shards have all run.")
                  .taking("1", "DIR", "The folder that the shards' --out named.");
          case "devices" ->
              new Subcommand(
                  new DevicesWorkflow(),
                  "Lists the backends and devices, checks each device, and says what is missing.");
          default -> throw Suggestions.unknown("command", name, NAMES);
        };
    command.spec.name(name);
    return command;
  }

  private Subcommand taking(String arity, String label, String description) {
    boolean several = arity.endsWith("*");
    spec.addPositional(
        PositionalParamSpec.builder()
            .index(several ? "0..*" : "0")
            .arity(arity)
            .required(arity.startsWith("1"))
            .paramLabel(label)
            .description(description)
            .type(several ? List.class : Path.class)
            .auxiliaryTypes(Path.class)
            .build());
    return this;
  }

  public CommandSpec spec() {
    return spec;
  }

  public Workflow workflow() {
    return workflow;
  }

  /** Whether the parameters that were typed are system files. */
  public boolean takesSystems() {
    return spec.positionalParameters().stream()
            .anyMatch(parameter -> parameter.paramLabel().startsWith(SYSTEM))
        && !takesVelocities();
  }

  /** Whether it was given velocities in place of a system file. */
  public boolean takesVelocities() {
    return workflow instanceof RunWorkflow && FoundSystem.isAskedBy(invocation());
  }

  /** What was typed, once it has been parsed. */
  public Invocation invocation() {
    CommandLine line = spec.commandLine();
    List<Path> files =
        spec.positionalParameters().stream()
            .flatMap(parameter -> parameter.originalStringValues().stream())
            .map(Path::of)
            .toList();
    return new Invocation(
        spec.name(),
        OptionBinding.optionValues(spec, workflow.options()),
        files,
        line.getOut(),
        line.getErr(),
        false);
  }

  @Override
  public Integer call() {
    return workflow.run(invocation());
  }
}
