/** Panels, axes and lettering, and their output as PNG, PDF and SVG. It knows no astronomy. */
package org.ardent.cli.report.chart;
