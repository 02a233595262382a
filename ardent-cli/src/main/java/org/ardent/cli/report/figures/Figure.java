package org.ardent.cli.report.figures;

import org.ardent.cli.report.chart.Sheet;

/**
 * A figure that is ready to be written.
 *
 * @param name the file's name, without its extension
 * @param caption for the report
 */
record Figure(String name, String caption, Sheet sheet) {}
