/** Many stars, each run in a folder of its own, and the mean of their completeness maps. */
package org.ardent.cli.commands.survey;
