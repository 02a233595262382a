package org.ardent.cli.slurm;

import java.util.ArrayList;
import java.util.List;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.SlurmOptions;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.jspecify.annotations.Nullable;

/** What each job asks of the cluster. */
final class Resources {
  private static final int MAX_CPUS = 4096;

  /** The options of sbatch that would undo what {@code submit} sets up. */
  private static final String RESERVED =
      "--(array|chdir|wrap|test-only|quiet|wait)(=.*)?|-[aDQW].*";

  private final @Nullable String partition;

  private final @Nullable String time;

  private final @Nullable Integer cpus;

  private final @Nullable String gpus;

  /** Refuses a value that Slurm would. */
  Resources(OptionValues choices) {
    partition = choices.find(SlurmOptions.PARTITION).orElse(null);
    time = choices.find(SlurmOptions.TIME).orElse(null);
    cpus = choices.find(SlurmOptions.CPUS).orElse(null);
    gpus = choices.find(SlurmOptions.GPUS).orElse(null);
    require("--partition", partition, "\\S+", "a name that 'sinfo' lists");
    require(
        "--time", time, "(\\d+-)?\\d+(:\\d+){0,2}|(?i)infinite|unlimited", "as 90 or 1-12:00:00");
    require("--gpus", gpus, "([\\w.-]+:)?\\d{1,4}", "as 1 or a100:2");
    if (cpus != null) {
      Require.between("--cpus", cpus, 1, MAX_CPUS);
    }
  }

  boolean wantsGpus() {
    return gpus != null && !gpus.matches("(.*:)?0+");
  }

  /** These as options of sbatch, followed by the user's own. */
  List<String> options(List<String> extra) {
    List<String> options = new ArrayList<>(List.of("--nodes=1", "--ntasks=1"));
    add(options, "--partition=", partition);
    add(options, "--time=", time);
    add(options, "--cpus-per-task=", cpus);
    add(options, "--gres=gpu:", wantsGpus() ? gpus : null);
    options.addAll(extra);
    return options;
  }

  /** The user's own options of sbatch, once checked. Only sbatch knows which take a value. */
  static List<String> checked(List<String> extra) {
    boolean mayBeValue = false;
    for (String word : extra) {
      if (word.matches(RESERVED)) {
        throw new BadInputException(
            "submit cannot pass " + word + " on to sbatch; see 'ardent submit --help'");
      }
      if (!word.startsWith("-") && !mayBeValue) {
        throw new BadInputException(
            "'" + word + "' is not an option of sbatch; the command belongs after --");
      }
      mayBeValue = word.startsWith("-") && !word.contains("=");
    }
    return List.copyOf(extra);
  }

  private static void add(List<String> options, String prefix, @Nullable Object value) {
    if (value != null) {
      options.add(prefix + value);
    }
  }

  private static void require(String option, @Nullable String value, String form, String example) {
    if (value != null && !value.matches(form)) {
      throw new BadInputException(option + " is '" + value + "' but must be " + example);
    }
  }
}
