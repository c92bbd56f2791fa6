import type { Command } from 'commander';

export function importCommand(program: Command): void {
  program.command('import');
}
