package org.ardent.cli.report.figures;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ardent.cli.report.chart.Sheet;

/**
 * A figure that is ready to be written.
 *
 * @param name the file's name, without its extension
 * @param description how the caption begins
 */
public record Figure(String name, String description, Sheet sheet) {
  String caption() {
    return Stream.concat(Stream.of(description), sheet.notes().stream())
        .collect(Collectors.joining(" "));
  }
}
