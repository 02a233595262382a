/**
 * One star from its velocities to its limits: a typed request in, a typed result with its caveats
 * out. Start at {@code Analysis}.
 */
package org.ardent.core.analysis;
