package org.ardent.cli.io.posterior;

import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.io.table.Cells;
import org.ardent.cli.io.table.TableReader;
import org.ardent.core.BadInputException;

/** Opens a table of samples, and refuses the other files that a sampler leaves beside it. */
final class ChainFile {
  private ChainFile() {}

  static TableReader open(Path path) {
    TableReader reader =
        TableReader.underHeader(path, new TableReader.HeaderRule(ChainFile::isKnown, true));
    List<String> header = reader.names();
    if (!KimaColumns.matches(header)
        && header.stream().noneMatch(name -> ChainColumns.parse(name).isPresent())) {
      reader.close();
      throw new BadInputException(
          path
              + ": no header names a planet's parameter; save the samples as CSV with the columns"
              + " of RadVel (per1, tc1, k1, ...), of juliet (P_p1, t0_p1, K_p1, ...) or ours"
              + " (period_days_b, k_m_s_b, ...), or give kima's posterior_sample.txt");
    }
    if (header.stream().filter(ChainFile::isKnown).count() == 1
        && header.stream()
            .dropWhile(name -> !isKnown(name))
            .anyMatch(cell -> Cells.isNumber(cell.split(",", -1)[0]))) {
      reader.close();
      throw summary("it has a row for each parameter, like juliet's posteriors.dat")
          .at(path.toString());
    }
    return reader;
  }

  static BadInputException summary(String sign) {
    return new BadInputException(
        "this is a summary and not samples: %s; save the samples as CSV, with a column for each parameter (docs/posterior.md shows how for juliet); from kima, give posterior_sample.txt"
            .formatted(sign));
  }

  private static boolean isKnown(String column) {
    return ChainColumns.parse(column).isPresent() || KimaColumns.isKnown(column);
  }
}
