/** Turns a command line into an invocation of a workflow, with picocli. */
package org.ardent.cli.commandline;
