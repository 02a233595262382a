/** The figures, each drawn from a result folder alone. */
package org.ardent.cli.report.figures;
