import { useState } from 'preact/hooks';

export const PROMPTS_KEY = 'F1';
const KEPT_AS = 'prompts on the panel';

function firstWish(): boolean {
  // Only Chromium tells of a second screen.
  const hasOneScreen = (screen as { isExtended?: boolean }).isExtended !== true;
  const kept = sessionStorage.getItem(KEPT_AS);
  return kept === null ? hasOneScreen : kept === 'true';
}

/** Whether the prompts are drawn on the panel. A choice lasts as long as the window, since the next may have other screens. */
export function usePrompts(): [boolean, (isWanted: boolean) => void] {
  const [isWanted, setWanted] = useState(firstWish);
  const choose = (wish: boolean): void => {
    sessionStorage.setItem(KEPT_AS, String(wish));
    setWanted(wish);
  };
  return [isWanted, choose];
}
