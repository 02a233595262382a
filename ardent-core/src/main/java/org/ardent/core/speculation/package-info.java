/**
 * Runs a sequential algorithm in parallel, by starting the integrations that it will probably ask
 * for. It knows nothing of planets, and never changes an answer.
 */
package org.ardent.core.speculation;
