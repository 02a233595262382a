package org.ardent.cli.input.rv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.ardent.cli.Run;
import org.ardent.cli.input.table.FileCache;
import org.ardent.cli.input.table.TableReader;
import org.ardent.cli.options.RvOptions;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedTableTest {
  @TempDir Path folder;

  @Test
  void aTableThatManyStarsShareIsReadOnce() throws IOException {
    var text = new StringBuilder("star,bjd,rv [m/s],error\n");
    for (int row = 0; row < 200; row++) {
      text.append("HD " + row % 20 + "," + (2_458_000 + row) + "," + row % 7 + ",1\n");
    }
    Path file = Files.writeString(folder.resolve("all.csv"), text);
    var cache =
        new FileCache<IndexedTable>(
            InstantSource.offset(InstantSource.system(), Duration.ofHours(1)));
    // A second reading would make new rows.
    Set<Object> readings = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int star = 0; star < 20; star++) {
      RvRequest request =
          RvOptions.request(Run.optionValues(RvOptions.ALL, "--select=star=hd" + star));
      RvSeries series = RvReader.read(List.of(file), request, List.of(), cache).series();
      assertThat(series.size()).isEqualTo(10);
      assertThat(series.firstTimeDays()).isEqualTo(2_458_000 + star);
      readings.add(
          cache
              .get(
                  TableReader.sources(file),
                  "",
                  () -> {
                    throw new AssertionError("the table was not kept");
                  })
              .table()
              .rows());
    }
    assertThat(readings).hasSize(1);
  }
}
