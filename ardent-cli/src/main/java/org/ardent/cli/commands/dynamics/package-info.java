/** The commands that only integrate: {@code check} and {@code calibrate}. */
package org.ardent.cli.commands.dynamics;
