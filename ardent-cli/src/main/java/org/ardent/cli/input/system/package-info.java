/** Reads and writes system files: TOML, and the parameter files of the Python package. */
package org.ardent.cli.input.system;
