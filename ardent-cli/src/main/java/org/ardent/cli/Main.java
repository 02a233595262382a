package org.ardent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.ardent.cli.commands.Console;
import org.ardent.cli.commands.JsonMessages;
import org.ardent.cli.input.system.SettingOptions;
import org.ardent.cli.input.system.Suggestions;
import org.ardent.cli.results.RunRecord;
import org.ardent.core.BadInputException;
import org.ardent.core.backend.BackendUnavailableException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code ardent} command, and how faults become exit codes. */
@Command(
    name = "ardent",
    description = "Which planets do a star's radial velocities and its stability rule out?",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = true,
    scope = ScopeType.INHERIT)
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;
  private static final int NO_BACKEND = 3;

  Main() {}

  /** Answers {@code --version}. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"ardent " + RunRecord.version()};
    }
  }

  public static void main(String[] args) {
    var out = new PrintWriter(System.out, true, UTF_8);
    var err = new PrintWriter(System.err, true, UTF_8);
    String form = System.getenv().getOrDefault("ARDENT_MESSAGES", "");
    System.exit(
        switch (form) {
          case "", "text" -> execute(out, err, args);
          // A job does not outlive the program that drives it. Its checkpoints stand any end.
          case "json" ->
              execute(
                  out,
                  new JsonMessages(err, System::nanoTime, () -> Runtime.getRuntime().halt(FAILED)),
                  args);
          default ->
              report(
                  new BadInputException(
                      "ARDENT_MESSAGES is '" + form + "' but must be text or json"),
                  err);
        });
  }

  /** Runs {@code ardent} with these arguments and returns its exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    if (args.length == 0) {
      Commands.all().usage(err);
      return BAD_INPUT;
    }
    if (!args[0].startsWith("-") && !Commands.NAMES.contains(args[0])) {
      return report(Suggestions.unknown("command", args[0], Commands.NAMES), err);
    }
    return execute(Commands.including(args[0]), out, err, args);
  }

  /** Runs a command line and returns its exit code. */
  private static int execute(
      CommandLine command, PrintWriter out, PrintWriter err, String... args) {

    command.setOut(out).setErr(err);
    command.setParameterExceptionHandler((fault, _) -> report(fault, err));
    command.setExecutionExceptionHandler((fault, _, _) -> report(fault, err));
    try {
      return command.execute(args);
    } catch (OutOfMemoryError e) {
      new Console(err, true)
          .fail(
              "out of memory; allow more, as with ARDENT_JAVA_OPTS=-Xmx8g"
                  + (System.getenv("SLURM_JOB_ID") == null
                      ? ""
                      : " and a larger --mem for the job"));
      return FAILED;
    } finally {
      out.flush();
    }
  }

  private static int report(Exception fault, PrintWriter err) {
    String hint = "";
    if (fault instanceof ParameterException usage) {
      hint =
          usage instanceof UnmatchedArgumentException unknown && !unknown.getSuggestions().isEmpty()
              ? "; did you mean " + unknown.getSuggestions().getFirst() + "?"
              : "; see '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    }
    new Console(err, true).fail(SettingOptions.message(fault) + hint);
    return switch (fault) {
      case BadInputException _, ParameterException _ -> BAD_INPUT;
      case BackendUnavailableException _ -> NO_BACKEND;
      case UncheckedIOException _ -> FAILED;
      default -> {
        fault.printStackTrace(err);
        yield FAILED;
      }
    };
  }
}
