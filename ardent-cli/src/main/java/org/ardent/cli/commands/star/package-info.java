/** One star: from its files to a request, and from the result to tables and sentences. */
package org.ardent.cli.commands.star;
