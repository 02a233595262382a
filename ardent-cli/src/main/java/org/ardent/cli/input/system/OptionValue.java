package org.ardent.cli.input.system;

/**
 * An option set in a system file.
 *
 * @param text the value as it would be typed on the command line, such as {@code 2,600}
 * @param place {@code file:line}
 */
public record OptionValue(String text, String place) {}
