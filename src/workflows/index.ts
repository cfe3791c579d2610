export { ask } from './ask.ts';
export { comparison } from './comparison.ts';
export { probe } from './probe.ts';
export { research } from './research.ts';
