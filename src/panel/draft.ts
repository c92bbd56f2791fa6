import { InputError, type Problem } from '../base/problems.js';
import type { Layer } from './layer.js';

const MOST_QUESTIONS = 19;

/** A wrong limit is a false pass on every unit, so a draft judges nothing. No file that extends it can confirm it. */
export function refuseDraft({ data: { imported, questions }, placeOf }: Layer): void {
  const problems: Problem[] = Object.entries(questions ?? {})
    .slice(0, MOST_QUESTIONS)
    .map(([key, question]) => ({
      ...placeOf(['questions', key]),
      cause: `this draft still asks about ${key}: ${question.replace(/\.$/, '')}`,
      remedy: 'Fill in that key, and delete the question.',
    }));
  if (imported !== undefined && !/\p{L}/u.test(imported.confirmedBy ?? '')) {
    problems.push({
      ...placeOf(['imported', 'confirmedBy']),
      cause: 'this draft is not confirmed, and judges nothing',
      remedy: 'Check each value against the datasheet, then put your name after confirmedBy.',
    });
  }
  if (problems.length > 0) throw new InputError(problems);
}
