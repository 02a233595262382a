/**
 * The result folder: its tables, the list of the files that ARDENT wrote, what each stage was made
 * with, checkpoints and locks.
 */
package org.ardent.cli.results;
