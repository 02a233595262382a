/**
 * Every option: its name, its default, and the settings that it stands for. Values may come from
 * the command line, a system file or a result folder, so nothing here knows how a command line is
 * parsed.
 */
package org.ardent.cli.options;
