import org.ardent.cli.Commands;

/** Prints each argument of each command of the release: how many values, and if it may repeat. */
final class ListOptions {
  private ListOptions() {}

  public static void main(String[] args) {
    System.out.println("command\targument\tvalues\trepeats");
    for (var command : Commands.all().getSubcommands().values()) {
      for (var argument : command.getCommandSpec().args()) {
        String name =
            argument instanceof picocli.CommandLine.Model.OptionSpec option
                ? option.longestName()
                : argument.paramLabel();
        System.out.printf(
            "%s\t%s\t%s\t%s%n",
            command.getCommandName(), name, argument.arity(), argument.isMultiValue());
      }
    }
  }
}
