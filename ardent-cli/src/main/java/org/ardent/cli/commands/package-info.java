/**
 * What every command's work is made of: its invocation, what it tells the user, its result folder,
 * and the backend with its checkpoints. The packages below hold the commands' own work.
 */
package org.ardent.cli.commands;
