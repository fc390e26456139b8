import type { Command } from 'commander';

export function addCustodyCommands(program: Command): void {
  program.commandsGroup('Looking after the data:');
}
