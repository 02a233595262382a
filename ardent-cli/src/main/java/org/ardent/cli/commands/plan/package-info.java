/** {@code ardent plan}: the limits after further nights. */
package org.ardent.cli.commands.plan;
