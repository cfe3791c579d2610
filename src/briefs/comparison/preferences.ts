import { uniqueBy } from '../collections.ts';
import { type Passage, personOf } from '../evidence/passages.ts';
import type { Contender, Field } from './contenders.ts';

/** Someone plainly puts one before another, or has moved from one to the other. */
export interface Preference {
  winner: Contender;
  loser: Contender;
  passage: Passage;
}

const UNSETTLED =
  /\?|\b(?:if|whether|should|would|might|thinking|considering|until|not|never|claims?|heard|say|says)\b|n['’]t\b/i;
const NEAR = '(?:[^,.;:]|\\.\\d){0,40}?';
const BETTER = '(?:better|faster|smarter|cheaper|stronger|more (?:reliable|capable|accurate|thorough|useful))';
const WORSE = '(?:worse|slower|dumber|weaker|more expensive|less (?:reliable|capable|accurate|useful))';
const MOVED = '\\b(?:switched|moved|migrated|went|came|(?:am|m) (?:\\w+ )?(?:switching|moving))';

/** `WINNER` and `LOSER` stand for the names. */
const SHAPES = [
  `WINNER${NEAR}\\b${BETTER}\\b${NEAR}\\bthan (?:\\w+ )?LOSER`,
  `LOSER${NEAR}\\b${WORSE}\\b${NEAR}\\bthan (?:\\w+ )?WINNER`,
  `WINNER${NEAR}\\b(?:beats|beating|outperform(?:s|ed)|ahead of|superior to) (?:\\w+ )?LOSER`,
  `\\b(?:prefer|preferred|chose|picked) (?:\\w+ )?WINNER${NEAR}\\b(?:to|over) LOSER`,
  `${MOVED}${NEAR}\\bfrom LOSER${NEAR}\\bto WINNER`,
  `${MOVED}${NEAR}\\bto WINNER${NEAR}\\bfrom LOSER`,
  `\\b(?:ditched|dropped|left|cancell?ed|replaced) (?:my )?LOSER${NEAR}\\b(?:for|with) WINNER`,
].map((shape) => new RegExp(shape, 'i'));

const everywhere = (cue: RegExp) => new RegExp(cue.source, 'gi');

function prefers(text: string, winner: Contender, loser: Contender): boolean {
  const marked = text.replace(everywhere(winner.cue), 'WINNER').replace(everywhere(loser.cue), 'LOSER');
  return SHAPES.some((shape) => shape.test(marked));
}

/** One for each person and winner. */
export function preferencesIn({ contenders, together }: Field): Preference[] {
  const found = together
    .filter(({ text }) => !UNSETTLED.test(text))
    .flatMap((passage) => {
      const named = contenders.filter(({ cue }) => cue.test(passage.text));
      const pairs = named.flatMap((winner) => named.map((loser) => ({ winner, loser, passage })));
      return pairs.filter(({ winner, loser }) => winner !== loser && prefers(passage.text, winner, loser));
    });
  return uniqueBy(found, ({ winner, passage }) => `${winner.entity} ${personOf(passage.voice)}`);
}
