package org.ardent.cli.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;

/** What each job asks of the cluster. */
final class Resources {
  private static final int MAX_CPUS = 4096;

  /** The options of sbatch that would undo what {@code submit} sets up. */
  private static final String RESERVED =
      "--(array|chdir|wrap|test-only|quiet|wait)(=.*)?|-[aDQW].*";

  private final List<String> own = new ArrayList<>(List.of("--nodes=1", "--ntasks=1"));
  private final Optional<String> gpus;

  /** Refuses a value that Slurm would. */
  Resources(OptionValues choices) {
    find(choices, SlurmOptions.PARTITION, "\\S+", "a name that 'sinfo' lists")
        .ifPresent(name -> own.add("--partition=" + name));
    find(
            choices,
            SlurmOptions.TIME,
            "(\\d+-)?\\d+(:\\d+){0,2}|(?i)infinite|unlimited",
            "as 90 or 1-12:00:00")
        .ifPresent(limit -> own.add("--time=" + limit));
    gpus =
        find(choices, SlurmOptions.GPUS, "([\\w.-]+:)?\\d{1,4}", "as 1 or a100:2")
            .filter(wanted -> !wanted.matches("(.*:)?0+"));
    for (int cpus : choices.all(SlurmOptions.CPUS)) {
      Require.between("--cpus", cpus, 1, MAX_CPUS);
      own.add("--cpus-per-task=" + cpus);
    }
    gpus.ifPresent(wanted -> own.add("--gres=gpu:" + wanted));
  }

  boolean wantsGpus() {
    return gpus.isPresent();
  }

  /** These as options of sbatch, followed by the user's own. */
  List<String> options(List<String> extra) {
    return Stream.concat(own.stream(), extra.stream()).toList();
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

  private static Optional<String> find(
      OptionValues choices, Option<String> option, String form, String example) {
    Optional<String> value = choices.find(option);
    if (value.isPresent() && !value.get().matches(form)) {
      throw option.refusal(value.get(), example);
    }
    return value;
  }
}
