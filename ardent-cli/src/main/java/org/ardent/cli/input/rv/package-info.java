/** What the columns of a table of velocities, or of mass limits, mean. */
package org.ardent.cli.input.rv;
