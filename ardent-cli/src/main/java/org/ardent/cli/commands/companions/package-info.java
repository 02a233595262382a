/** {@code ardent companions}: the limits on outer companions. */
package org.ardent.cli.commands.companions;
