/**
 * The columns of the CSV files, each declared once with its name, its meaning and its cell. The
 * files and {@code docs/columns.md} are made from these declarations. Users script against the
 * columns, so a new one goes at the end of its table, and none is ever changed.
 */
package org.ardent.cli.results.columns;
