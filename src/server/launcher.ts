import { spawn } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { writeDurably } from '../base/whole-files.js';

export interface Launcher {
  name: string;
  text: string;
}

/** A file that runs `words` in `folder` on a double click, in a terminal that stays open while the station runs. */
export function launcherFor(platform: NodeJS.Platform, folder: string, words: readonly string[]): Launcher {
  if (platform === 'win32') {
    // cmd doubles a percent sign, and the program's own parser doubles a quote and the backslashes before one.
    const quoted = (word: string): string =>
      `"${word.replaceAll('%', '%%').replace(/(\\*)("|$)/g, (_, slashes, mark) => (slashes + mark).replace(/./g, '$&$&'))}"`;
    const lines = [
      '@echo off',
      'chcp 65001 >nul',
      'title panelcheck station',
      `pushd "${folder.replaceAll('%', '%%')}"`,
    ];
    return {
      name: 'panelcheck station.cmd',
      text: [...lines, words.map(quoted).join(' '), 'if errorlevel 1 pause', ''].join('\r\n'),
    };
  }
  if (platform === 'darwin') {
    const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;
    return {
      name: 'panelcheck station.command',
      text: `#!/bin/sh\ncd ${quoted(folder)} && exec ${words.map(quoted).join(' ')}\n`,
    };
  }
  // Desktop Entry Specification, "The Exec key": arguments are quoted, and the whole value is then escaped again.
  const value = (text: string): string => text.replaceAll('\\', '\\\\').replaceAll('\n', '\\n');
  const quoted = (word: string): string => `"${word.replace(/["`$\\]/g, '\\$&').replaceAll('%', '%%')}"`;
  const keys = {
    Type: 'Application',
    Name: 'panelcheck station',
    Terminal: 'true',
    Path: folder,
    Exec: words.map(quoted).join(' '),
  };
  const lines = Object.entries(keys).map(([key, text]) => `${key}=${value(text)}\n`);
  return { name: 'panelcheck-station.desktop', text: `[Desktop Entry]\n${lines.join('')}` };
}

export function writeLauncher(into: string, { name, text }: Launcher): string {
  const file = join(into, name);
  writeDurably(file, text);
  chmodSync(file, 0o755);
  return file;
}

/** In the usual browser. The address is printed too, so a failure needs no message. */
export function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
    darwin: ['open'],
  };
  const [program = 'xdg-open', ...words] = openers[process.platform] ?? [];
  spawn(program, [...words, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
