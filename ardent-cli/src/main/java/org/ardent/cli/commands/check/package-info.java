/** {@code ardent check}: systems integrated as they are given. */
package org.ardent.cli.commands.check;
