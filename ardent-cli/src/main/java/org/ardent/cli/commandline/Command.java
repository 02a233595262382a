package org.ardent.cli.commandline;

import java.util.List;
import java.util.function.Supplier;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.commands.calibrate.CalibrateWorkflow;
import org.ardent.cli.commands.check.CheckWorkflow;
import org.ardent.cli.commands.companions.CompanionsWorkflow;
import org.ardent.cli.commands.occurrence.OccurrenceWorkflow;
import org.ardent.cli.commands.plan.PlanWorkflow;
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

/**
 * A command that runs a workflow. Its parameters are all paths.
 *
 * @param arity how many parameters it takes
 * @param label what stands for them in the help
 * @param parameters what they are
 */
record Command(
    String name,
    Supplier<Workflow> workflow,
    String description,
    String arity,
    String label,
    String parameters) {
  /** In the order of the help. */
  static final List<Command> ALL =
      List.of(
          new Command(
              "run",
              RunWorkflow::new,
              "Which planets a star's velocities and its stability rule out, with figures.",
              "1..*",
              "SYSTEM|FILE",
              "A system file; or, with --star-mass, raw velocities, in which the planets are then found."),
          new Command(
              "detect",
              DetectWorkflow::new,
              "Data-driven limits, by injection and recovery.",
              "0..1",
              "SYSTEM",
              "The system file; --rv and --star-mass can stand in for it."),
          new Command(
              "stability",
              StabilityWorkflow::new,
              "Dynamical limits, from data-driven ones.",
              "1",
              "SYSTEM",
              "The system file."),
          new Command(
              "check",
              CheckWorkflow::new,
              "Integrates systems as given for a long time, or gives the short test's verdict.",
              "1..*",
              "SYSTEM",
              "System files."),
          new Command(
              "calibrate",
              CalibrateWorkflow::new,
              "Compares the short stability test with long integrations.",
              "0..1",
              "SYSTEM",
              "Inject planets into this system. Default: see --family; the paper's have --period-range 11,200."),
          new Command(
              "fit",
              FitWorkflow::new,
              "Fits the known planets to raw velocities.",
              "1",
              "SYSTEM",
              "The system file; rough periods are enough."),
          new Command(
              "periodogram",
              PeriodogramWorkflow::new,
              "The GLS periodogram of a velocity file, or of a system file's residuals.",
              "1..*",
              "FILE",
              "Velocities of one star."),
          new Command(
              "inspect",
              InspectWorkflow::new,
              "Show how velocity files are read.",
              "1..*",
              "FILE",
              "Velocity files of one star."),
          new Command(
              "init",
              InitWorkflow::new,
              "Writes a commented system file, with the planets that the velocities show.",
              "0..*",
              "FILE",
              "Velocity files, a parameter file of the Python package, both or neither."),
          new Command(
              "plot",
              PlotWorkflow::new,
              "Redraws the figures and the report from a result folder.",
              "1",
              "DIR",
              "The folder that --out named."),
          new Command(
              "survey",
              SurveyWorkflow::new,
              "Runs many stars, and averages their completeness.",
              "1..*",
              "FILE",
              "System files, or a catalogue: a CSV file in the NASA Exoplanet Archive's columns, with rv_file."),
          new Command(
              "occurrence",
              OccurrenceWorkflow::new,
              "Occurrence rates, with and without stability.",
              "1",
              "DIR",
              "A survey's folder, or a catalogue whose column recoveries_file names RVSearch's injections."),
          new Command(
              "plan",
              PlanWorkflow::new,
              "Forecasts the limits after further nights.",
              "1",
              "SYSTEM",
              "The system file."),
          new Command(
              "companions",
              CompanionsWorkflow::new,
              "Limits on the true mass of outer companions, from velocities, astrometry, imaging and stability.",
              "1",
              "SYSTEM",
              "The system file."),
          new Command(
              "merge",
              MergeWorkflow::new,
              "Ends a job whose shards have all run.",
              "1",
              "DIR",
              "The folder that the shards' --out named."),
          new Command(
              "devices",
              DevicesWorkflow::new,
              "Lists the backends and devices, checks each device, and says what is missing.",
              "0",
              "",
              ""));
}
