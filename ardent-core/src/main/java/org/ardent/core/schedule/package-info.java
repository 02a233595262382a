/** Feeds the integrations that searches need to a backend, in the order that ends soonest. */
package org.ardent.core.schedule;
