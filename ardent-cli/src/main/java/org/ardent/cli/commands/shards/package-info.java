/** Ends a job that was divided into shards. */
package org.ardent.cli.commands.shards;
