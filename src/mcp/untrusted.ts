import { z } from 'zod';
import { UNTRUSTED } from '../briefs/formats/parts.ts';

export const untrustedText = z.string().describe('Holds untrusted text from the internet');

/** Every result that holds strangers' words says so before them. */
export const markedUntrusted = (markdown: string): string =>
  markdown.slice(0, 1000).includes(`\n${UNTRUSTED}\n`) ? markdown : `${UNTRUSTED}\n\n${markdown}`.trimEnd();
