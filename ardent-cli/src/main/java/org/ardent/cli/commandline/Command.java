package org.ardent.cli.commandline;

import java.util.function.Supplier;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.commands.dynamics.CalibrateWorkflow;
import org.ardent.cli.commands.dynamics.CheckWorkflow;
import org.ardent.cli.commands.occurrence.OccurrenceWorkflow;
import org.ardent.cli.commands.shards.MergeWorkflow;
import org.ardent.cli.commands.star.DetectWorkflow;
import org.ardent.cli.commands.star.FitWorkflow;
import org.ardent.cli.commands.star.PeriodogramWorkflow;
import org.ardent.cli.commands.star.RunWorkflow;
import org.ardent.cli.commands.star.StabilityWorkflow;
import org.ardent.cli.commands.survey.SurveyWorkflow;
import org.ardent.cli.commands.tools.DevicesWorkflow;
import org.ardent.cli.commands.tools.InitWorkflow;
import org.ardent.cli.commands.tools.InspectWorkflow;
import org.ardent.cli.commands.tools.PlotWorkflow;

/** The commands that run a workflow, in the order of the help. Their parameters are all paths. */
enum Command {
  RUN(
      RunWorkflow::new,
      "Which planets a star's velocities and its stability rule out, with figures.",
      "1..*",
      "SYSTEM|FILE",
      "A system file; or, with --star-mass, raw velocities, in which the planets are then found."),
  DETECT(
      DetectWorkflow::new,
      "Data-driven limits, by injection and recovery.",
      "0..1",
      "SYSTEM",
      "The system file; --rv and --star-mass can stand in for it."),
  STABILITY(
      StabilityWorkflow::new,
      "Dynamical limits, from data-driven ones.",
      "1",
      "SYSTEM",
      "The system file."),
  CHECK(
      CheckWorkflow::new,
      "Integrates systems as given for a long time, or gives the short test's verdict.",
      "1..*",
      "SYSTEM",
      "System files."),
  CALIBRATE(
      CalibrateWorkflow::new,
      "Compares the short stability test with long integrations.",
      "0..1",
      "SYSTEM",
      "Inject planets into this system. Default: see --family; the paper's have --period-range 11,200."),
  FIT(
      FitWorkflow::new,
      "Fits the known planets to raw velocities.",
      "1",
      "SYSTEM",
      "The system file; rough periods are enough."),
  PERIODOGRAM(
      PeriodogramWorkflow::new,
      "The GLS periodogram of a velocity file, or of a system file's residuals.",
      "1..*",
      "FILE",
      "Velocities of one star."),
  INSPECT(
      InspectWorkflow::new,
      "Show how velocity files are read.",
      "1..*",
      "FILE",
      "Velocity files of one star."),
  INIT(
      InitWorkflow::new,
      "Writes a commented system file, with the planets that the velocities show.",
      "0..*",
      "FILE",
      "Velocity files, a parameter file of the Python package, both or neither."),
  PLOT(
      PlotWorkflow::new,
      "Redraws the figures and the report from a result folder.",
      "1",
      "DIR",
      "The folder that --out named."),
  SURVEY(
      SurveyWorkflow::new,
      "Runs many stars, and averages their completeness.",
      "1..*",
      "FILE",
      "System files, or a catalogue: a CSV file in the NASA Exoplanet Archive's columns, with rv_file."),
  OCCURRENCE(
      OccurrenceWorkflow::new,
      "Occurrence rates, with and without stability.",
      "1",
      "DIR",
      "A survey's folder, or a catalogue whose column recoveries_file names RVSearch's injections."),
  MERGE(
      MergeWorkflow::new,
      "Ends a job whose shards have all run.",
      "1",
      "DIR",
      "The folder that the shards' --out named."),
  DEVICES(
      DevicesWorkflow::new,
      "Lists the backends and devices, checks each device, and says what is missing.",
      "0",
      "",
      "");

  @SuppressWarnings("ImmutableEnumChecker") // a constructor
  final Supplier<Workflow> workflow;

  final String description;

  /** How many parameters it takes, what stands for them in the help, and what they are. */
  final String arity;

  final String label;
  final String parameters;

  Command(
      Supplier<Workflow> workflow,
      String description,
      String arity,
      String label,
      String parameters) {
    this.workflow = workflow;
    this.description = description;
    this.arity = arity;
    this.label = label;
    this.parameters = parameters;
  }
}
