import type { Command } from 'commander';

export function stationCommand(program: Command): void {
  program.command('station');
}
