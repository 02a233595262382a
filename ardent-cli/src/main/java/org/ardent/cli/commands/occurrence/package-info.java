/** Occurrence rates, from a survey's maps or from published injections. */
package org.ardent.cli.commands.occurrence;
