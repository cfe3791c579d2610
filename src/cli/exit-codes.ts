export const EXIT = { delivered: 0, failed: 1, badInput: 2, strict: 3, paused: 4, interrupted: 130 } as const;
