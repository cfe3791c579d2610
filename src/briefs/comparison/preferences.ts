import { uniqueBy } from '../collections.ts';
import { type Passage, personOf } from '../evidence/passages.ts';
import { stanceOn } from '../evidence/stance.ts';
import type { Contender, Field } from './contenders.ts';

/** Someone plainly puts one before another, or has moved from one to the other. */
export interface Preference {
  winner: Contender;
  loser: Contender;
  passage: Passage;
}

const UNSETTLED =
  /\?|\b(?:if|whether|should|would(?! \w+ly (?:choose|pick))|might|thinking|considering|until|not|never|claims?|heard|say|says|reported|rumou?rs?)\b|n['’]t\b/i;
const NEAR = '(?:[^,.;:]|\\.\\d){0,40}?';
const BETTER = '(?:better|faster|smarter|superior|cheaper|stronger|more (?:reliable|capable|accurate|thorough|useful))';
const WORSE = '(?:worse|slower|dumber|weaker|more expensive|less (?:reliable|capable|accurate|useful))';
const MOVED = '\\b(?:switched|moved|migrated|went|came|(?:am|m) (?:\\w+ )?(?:switching|moving))';

/** `WINNER` and `LOSER` stand for the names. */
const SHAPES = [
  `WINNER${NEAR}\\b${BETTER}\\b${NEAR}\\b(?:than|compared to) (?:\\w+ )?LOSER`,
  `LOSER${NEAR}\\b${WORSE}\\b${NEAR}\\bthan (?:\\w+ )?WINNER`,
  `WINNER${NEAR}\\b(?:beats|beating|outperform(?:s|ed)|ahead of|superior to) (?:\\w+ )?LOSER`,
  `\\b(?:prefer|preferred|choose|chose|pick|picked) (?:\\w+ )?WINNER${NEAR}\\b(?:to|over) LOSER`,
  `WINNER${NEAR}\\bwhere LOSER (?:failed|could not|struggled)`,
  `LOSER (?:is )?(?:losing|loses|lost) to WINNER`,
  `${MOVED}${NEAR}\\bfrom LOSER${NEAR}\\bto WINNER`,
  `${MOVED}${NEAR}\\bto WINNER${NEAR}\\bfrom LOSER`,
  `\\b(?:ditched|dropped|left|cancell?ed|replaced) (?:my )?LOSER${NEAR}\\b(?:for|with) WINNER`,
].map((shape) => new RegExp(shape, 'i'));

const everywhere = (cue: RegExp) => new RegExp(cue.source, 'gi');

function prefers(text: string, winner: Contender, loser: Contender): boolean {
  const marked = text.replace(everywhere(winner.cue), 'WINNER').replace(everywhere(loser.cue), 'LOSER');
  const stance = (of: Contender, against: Contender) => stanceOn(text, of.cue, [against.cue]);
  return (
    SHAPES.some((shape) => shape.test(marked)) ||
    (stance(winner, loser) === 'positive' && stance(loser, winner) === 'negative')
  );
}

/** One for each person: the last that they state, since people weigh both sides before they conclude. */
export function preferencesIn({ contenders, together }: Field): Preference[] {
  const found = together
    .filter(({ text }) => !UNSETTLED.test(text))
    .flatMap((passage) => {
      const named = contenders.filter(({ cue }) => cue.test(passage.text));
      const pairs = named.flatMap((winner) => named.map((loser) => ({ winner, loser, passage })));
      return pairs.filter(({ winner, loser }) => winner !== loser && prefers(passage.text, winner, loser));
    });
  return uniqueBy(found.reverse(), ({ passage }) => personOf(passage.voice)).reverse();
}
