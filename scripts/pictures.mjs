// Retakes docs/pictures/, in any shell. Chromium takes them as it follows "Your first lot".
import { execSync } from 'node:child_process';

const run = (command) => execSync(command, { stdio: 'inherit', env: { ...process.env, RETAKE_PICTURES: '1' } });

run('node scripts/build.mjs');
run('npx vitest run --project external test/external/first-lot.test.ts');
// The station's copy of the manual.
run('node scripts/build.mjs');
