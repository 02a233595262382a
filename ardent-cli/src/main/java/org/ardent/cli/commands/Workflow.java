package org.ardent.cli.commands;

import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RunOptions;

/** What one command does, once its command line has been parsed. */
public interface Workflow {
  /** The options that it takes, in the order of its help. */
  List<Option<?>> options();

  /** Refuses a bad option without doing any work, as before a job is queued. */
  void validate(OptionValues options);

  /** Does the work, and returns the exit code. */
  int run(Invocation call);

  /** A workflow that takes {@code --shard}. */
  interface Divisible extends Workflow {
    /** The result folder, once any system file's options have been laid under the typed ones. */
    default Path folder(Invocation call) {
      return RunOptions.folder(call.options(), call.files().getFirst(), "");
    }
  }
}
