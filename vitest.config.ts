import { defineConfig } from 'vitest/config';

const shared = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/external/**'] } },
      // These need ffmpeg, Chromium, Poppler, openpyxl and socat, which .ci/run installs.
      { test: { ...shared, name: 'external', include: ['test/external/*.test.ts'] } },
    ],
  },
});
