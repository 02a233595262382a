/** Ends a job that was divided into shards. */
package org.ardent.cli.workflow.shards;
