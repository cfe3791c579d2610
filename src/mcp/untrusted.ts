import { z } from 'zod';
import { SUSPICIOUS } from '../briefs/formats/clusters.ts';
import { UNTRUSTED } from '../briefs/formats/parts.ts';
import { looksLikeInstruction } from '../ranking/text/instructions.ts';
import { oneLine } from '../ranking/text/plain.ts';

export const untrustedText = z.string().describe('Holds untrusted text from the internet');

/** Every result that holds strangers' words says so before them. */
export const markedUntrusted = (markdown: string): string =>
  markdown.slice(0, 1000).includes(`\n${UNTRUSTED}\n`) ? markdown : `${UNTRUSTED}\n\n${markdown}`.trimEnd();

/** A stranger's words for a field of their own. */
export const screened = (text: string): string => (looksLikeInstruction(text) ? SUSPICIOUS : oneLine(text));
