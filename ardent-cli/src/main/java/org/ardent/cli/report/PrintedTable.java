package org.ardent.cli.report;

import java.util.List;

/** A table of plain text, which HTML and LaTeX each escape and lay out in their own way. */
record PrintedTable(String caption, List<Column> columns, List<List<String>> rows) {
  /**
   * @param unit may be empty
   */
  record Column(String name, String unit) {}
}
