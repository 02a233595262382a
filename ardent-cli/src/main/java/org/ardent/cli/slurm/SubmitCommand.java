package org.ardent.cli.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ardent.cli.commandline.OptionBinding;
import org.ardent.cli.options.OptionValues;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ardent submit -- COMMAND...}. */
@Command(
    name = "submit",
    description = "Runs a command on Slurm, as a job array and a merge.",
    customSynopsis = "ardent submit [OPTIONS] [SBATCH-OPTIONS] -- COMMAND...")
public final class SubmitCommand implements Callable<Integer> {
  /** The launchers set this property to their own path. */
  static final String LAUNCHER = "ardent.launcher";

  private static final int MAX_SHARDS = 100_000;

  private CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "COMMAND",
      description =
          "An ardent command and its arguments. Before the --, unknown options go to sbatch, as"
              + " --mem=4G; but not --array, --chdir, --quiet, --test-only or --wrap.")
  private List<String> words = new ArrayList<>();

  /**
   * Also declares the options, and has the parser leave the options of sbatch among the parameters.
   */
  @Spec
  void spec(CommandSpec own) {
    spec = own;
    OptionBinding.declare(own, SlurmOptions.ALL);
    own.parser().unmatchedOptionsArePositionalParams(true).posixClusteredShortOptionsAllowed(false);
  }

  @Override
  public Integer call() throws InterruptedException {
    List<String> typed = spec.commandLine().getParseResult().originalArgs();
    List<String> command = typed.subList(typed.indexOf("--") + 1, typed.size());
    if (!typed.contains("--") || command.isEmpty()) {
      throw new BadInputException(
          "give the command after --, as: ardent submit --shards 8 -- run system.toml");
    }
    OptionValues own = OptionBinding.optionValues(spec, SlurmOptions.ALL);
    validate(own);
    List<String> extra = Resources.checked(words.subList(0, words.size() - command.size()));
    var task = new Task(command);
    OptionValues choices =
        task.file().map(file -> own.over(file, SubmitCommand::validate)).orElse(own);
    int shards = choices.get(SlurmOptions.SHARDS);
    var resources = new Resources(choices);
    var plan = new BatchPlan(task, shards, resources.options(extra), launcher(), System.getenv());
    // Writing out every job finds the words that a script cannot hold, before any is submitted.
    String scripts =
        task.isDivisible()
            ? plan.array(0, shards, null).describe()
                + "\n"
                + plan.merge(List.of(new Slurm.Id("ARRAY_ID", null))).describe()
            : plan.single().describe();
    if (!task.isDivisible() && choices.wasTyped(SlurmOptions.SHARDS) && shards > 1) {
      err().println("warning: " + task.name() + " cannot be divided, so it runs as one job.");
    }
    if (resources.wantsGpus() && System.getenv().getOrDefault("TORNADOVM_HOME", "").isEmpty()) {
      err().println("warning: TORNADOVM_HOME is not set, so the GPUs will idle (docs/gpu.md).");
    }
    if (choices.get(SlurmOptions.DRY_RUN)) {
      out().print(scripts);
      return 0;
    }
    createLogFolder(plan.logs());
    var slurm = new Slurm(err()::println);
    Slurm.Id last;
    if (task.isDivisible()) {
      Submission jobs = Submission.of(slurm, plan);
      out().println(jobs.describe());
      last = jobs.merge();
    } else {
      last = slurm.submit(plan.single());
      out().println("Submitted job " + last.describe() + ".");
    }
    out().println("The logs will be in " + plan.logs() + ".");
    return choices.get(SlurmOptions.WAIT) ? report(slurm.await(last), last, plan) : 0;
  }

  /** Shows what the last job printed and, if it failed, its last message. */
  private int report(Slurm.Outcome outcome, Slurm.Id id, BatchPlan plan) {
    out().print(read(plan.log(id.number(), ".out")));
    out().flush();
    if (outcome.exitCode() != 0) {
      read(plan.log(id.number(), ".err"))
          .lines()
          .reduce((_, next) -> next)
          .ifPresent(err()::println);
      err()
          .println(
              "ardent: job "
                  + id.number()
                  + " ended as "
                  + outcome.state()
                  + "; the logs are in "
                  + plan.logs());
    }
    return outcome.exitCode();
  }

  /** Nothing, for a job that never began or whose logs the user sent elsewhere. */
  private static String read(Path log) {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException e) {
      return "";
    }
  }

  /** Slurm fails a job without a word if it cannot open the log. */
  private static void createLogFolder(Path logs) {
    if ((!logs.toFile().mkdirs() && !Files.isDirectory(logs)) || !Files.isWritable(logs)) {
      throw new BadInputException(
          "cannot write the logs in " + logs + "; choose another --out or working directory");
    }
  }

  private static String launcher() {
    String path = System.getProperty(LAUNCHER);
    if (path == null) {
      throw new BadInputException(
          "the jobs need a launcher; start submit as ./ardent or bin/ardent");
    }
    return path;
  }

  private static void validate(OptionValues choices) {
    Require.between("--shards", choices.get(SlurmOptions.SHARDS), 1, MAX_SHARDS);
    var _ = new Resources(choices);
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
