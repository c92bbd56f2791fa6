/** From the worst. */
export const VISUAL_CLASSES = ['major', 'minor'] as const;
export type VisualClass = (typeof VISUAL_CLASSES)[number];
