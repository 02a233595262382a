/** {@code ardent calibrate}: the short stability test against long integrations. */
package org.ardent.cli.commands.calibrate;
