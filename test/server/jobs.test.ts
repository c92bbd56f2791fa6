import { expect } from 'vitest';
import { Jobs } from '../../src/server/work/jobs.js';
import { longTest } from '../support/length.js';

longTest('a job that waits behind three others is shown, and can be cancelled before it begins', async () => {
  const [jobs, begun] = [new Jobs(() => {}), []];
  let finish: (result: string) => void;
  const finished = new Promise((resolve) => {
    finish = resolve;
  });
  const work = (lot) => begun.push(lot) && finished;
  const results = ['a', 'b', 'c', 'd', 'e'].map((lot) =>
    jobs
      .run({ lot, path: lot, text: 'Working', station: {}, work: () => work(lot), after() {} })
      .catch(({ message }) => message),
  );
  await expect
    .poll(() => jobs.shown.map(({ text }) => text), { timeout: 30_000 })
    .toEqual(['Working', 'Working', 'Working', 'Waiting for other lots', 'Waiting for other lots']);
  await jobs.cancel('d');
  expect(await results[3]).toContain('you cancelled');
  expect(jobs.shown.map(({ lot }) => lot)).toEqual(['a', 'b', 'c', 'e']);
  finish('done');
  expect(await results[4]).toBe('done');
  expect(begun).toEqual(['a', 'b', 'c', 'e']);
});
