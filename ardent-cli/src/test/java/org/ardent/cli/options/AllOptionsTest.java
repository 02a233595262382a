package org.ardent.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import org.ardent.cli.Commands;
import org.junit.jupiter.api.Test;

class AllOptionsTest {
  @Test
  void aSystemFileMaySetEveryOptionOfEveryCommand() {
    assertThat(AllOptions.names())
        .containsAll(
            Commands.all().getSubcommands().values().stream()
                .flatMap(command -> command.getCommandSpec().options().stream())
                .filter(option -> !option.usageHelp() && !option.versionHelp() && !option.hidden())
                .map(option -> option.longestName().substring(2))
                .filter(name -> !name.equals("help-all"))
                .toList());
  }
}
