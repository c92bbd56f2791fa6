import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, posix, win32 } from 'node:path';

const MOST_LEVELS = 6;

/** Where a system keeps its fonts, and those that one user has installed. */
export function fontFolders(platform: string, env: Record<string, string | undefined>, home: string): string[] {
  if (platform === 'win32')
    return [
      win32.join(env.WINDIR || env.SystemRoot || 'C:\\Windows', 'Fonts'),
      win32.join(env.LOCALAPPDATA || win32.join(home, 'AppData', 'Local'), 'Microsoft', 'Windows', 'Fonts'),
    ];
  if (platform === 'darwin') return ['/System/Library/Fonts', '/Library/Fonts', posix.join(home, 'Library/Fonts')];
  const shared = [...(env.XDG_DATA_DIRS ?? '').split(':'), '/usr/local/share', '/usr/share'];
  const data = [...shared, env.XDG_DATA_HOME || posix.join(home, '.local/share')];
  const folders = [...data.map((folder) => posix.join(folder, 'fonts')), posix.join(home, '.fonts')];
  return [...new Set(folders.filter((folder) => posix.isAbsolute(folder)))];
}

/** In the same order on every run. A folder that cannot be read has none. */
export function fontFilesIn(folders: readonly string[]): string[] {
  const seen = new Set<string>();
  const filesIn = (folder: string, level: number): string[] => {
    try {
      const real = realpathSync(folder);
      if (level > MOST_LEVELS || seen.has(real) || !statSync(real).isDirectory()) return [];
      seen.add(real);
      return readdirSync(folder, { withFileTypes: true })
        .sort((a, b) => (a.name < b.name ? -1 : 1))
        .flatMap((entry) => {
          const path = join(folder, entry.name);
          if (/\.(ttf|otf|ttc|otc)$/i.test(entry.name)) return path;
          return entry.isFile() ? [] : filesIn(path, level + 1);
        });
    } catch {
      return [];
    }
  };
  return folders.flatMap((folder) => filesIn(folder, 0));
}
