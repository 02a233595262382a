package org.ardent.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import org.ardent.cli.input.system.SettingOptions;
import org.ardent.core.Setting;
import org.junit.jupiter.api.Test;

class SettingsTest {
  @Test
  void everySettingOfTheLibraryHasAnOption() {
    assertThat(Setting.values()).extracting(SettingOptions::option).isSubsetOf(AllOptions.names());
  }
}
