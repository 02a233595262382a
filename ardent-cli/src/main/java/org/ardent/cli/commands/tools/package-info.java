/**
 * The small commands that compute no result: {@code inspect}, {@code init}, {@code plot}, {@code
 * devices}.
 */
package org.ardent.cli.commands.tools;
