package org.ardent.cli.results;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MigrationTest {
  @ParameterizedTest
  @CsvSource({
    "Near planet b the periodogram has a higher peak, possible_alias",
    "The residuals of one night are correlated., correlated_nights",
    "Near the signal s1 the periodogram has a higher peak, fit"
  })
  void aStoredCaveatOfTheFitGetsTheKindThatQualityGoesBy(String text, String kind) {
    JsonObject stored =
        JsonParser.parseString("{caveats: [{kind: fit, text: '" + text + "'}]}").getAsJsonObject();
    JsonObject caveat = Migration.record(stored).getAsJsonArray("caveats").get(0).getAsJsonObject();
    assertThat(caveat.get("kind").getAsString()).isEqualTo(kind);
  }
}
