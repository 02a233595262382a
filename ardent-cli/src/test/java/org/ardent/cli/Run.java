package org.ardent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import org.ardent.cli.commandline.OptionBinding;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** What {@code ardent} printed and returned. */
public record Run(int code, String out, String err) {
  /** Runs {@code ardent} in this JVM. Arguments, such as paths and numbers, are taken as text. */
  public static Run ardent(Object... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int code = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Run(code, out.toString(), err.toString());
  }

  /** Checks that the exit code is 0. */
  public Run succeeded() {
    assertThat(code).as("the exit code after: %s", err).isZero();
    return this;
  }

  /** Checks for exit code 2 and no stack trace, and returns the one line that gives the cause. */
  public String refusal() {
    assertThat(code).as("the exit code after: %s", err).isEqualTo(2);
    assertThat(err.lines().dropWhile(line -> !line.startsWith("ardent: "))).hasSize(1);
    return err.lines().toList().getLast();
  }

  /** What these words choose among some options. */
  public static OptionValues optionValues(List<Option<?>> options, String... words) {
    CommandSpec spec = CommandSpec.create();
    OptionBinding.declare(spec, options);
    new CommandLine(spec).parseArgs(words);
    return OptionBinding.optionValues(spec, options);
  }
}
