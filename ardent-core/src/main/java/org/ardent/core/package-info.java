/** What every package shares: faults, limits on input, numbers as text, seeds, shards, threads. */
package org.ardent.core;
