/** The integrator, an integration in progress, and the rules that end one. */
package org.ardent.core.nbody;
