/** The {@code ardent} command: its subcommands, and how faults become exit codes. */
package org.ardent.cli;
