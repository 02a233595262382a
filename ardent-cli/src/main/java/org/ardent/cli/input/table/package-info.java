/** Turns any table file into cells of text. What the cells mean is for the other readers. */
package org.ardent.cli.input.table;
