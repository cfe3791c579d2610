import { uniqueBy } from '../collections.ts';
import type { Thread } from '../evidence/evidence.ts';
import type { Passage } from '../evidence/passages.ts';
import type { Contender, Field } from './contenders.ts';

/** Someone plainly puts one before another, in a sentence or in a title. */
export interface Preference {
  winner: Contender;
  loser: Contender;
  thread: Thread;
  passage: Passage | null;
}

const UNSETTLED =
  /\?|\b(?:if|whether|should|would|might|thinking|considering|not|never|claims?|heard|say|says)\b|n['’]t\b/i;
const NEAR = '[^,.;:]{0,40}?';
const BETTER = '(?:better|faster|smarter|cheaper|stronger|more (?:reliable|capable|accurate|thorough|useful))';
const WORSE = '(?:worse|slower|dumber|weaker|more expensive|less (?:reliable|capable|accurate|useful))';

/** `WINNER` and `LOSER` stand for the names. */
const SHAPES = [
  `WINNER${NEAR}\\b${BETTER}\\b${NEAR}\\bthan (?:\\w+ )?LOSER`,
  `LOSER${NEAR}\\b${WORSE}\\b${NEAR}\\bthan (?:\\w+ )?WINNER`,
  `WINNER${NEAR}\\b(?:beats|outperforms|outperformed|is (?:way |far |miles )?ahead of|superior to) LOSER`,
  `\\b(?:prefer|preferred|chose|picked) (?:\\w+ )?WINNER${NEAR}\\b(?:to|over) LOSER`,
  `\\b(?:switched|moved|migrated|went|came)${NEAR}\\bfrom LOSER${NEAR}\\bto WINNER`,
  `\\b(?:switched|moved|migrated)${NEAR}\\bto WINNER${NEAR}\\bfrom LOSER`,
  `\\b(?:ditched|dropped|left|cancell?ed|replaced) (?:my )?LOSER${NEAR}\\b(?:for|with) WINNER`,
].map((shape) => new RegExp(shape, 'i'));

const everywhere = (cue: RegExp) => new RegExp(cue.source, 'gi');

export function preferencesIn({ contenders, threads, together }: Field): Preference[] {
  const sayings = [
    ...together.map((passage) => ({ text: passage.text, thread: passage.voice.thread, passage })),
    ...threads.map((thread) => ({ text: thread.lead.title, thread, passage: null })),
  ].filter(({ text }) => !UNSETTLED.test(text));
  const found = sayings.flatMap(({ text, thread, passage }) => {
    const named = contenders.filter(({ cue }) => cue.test(text));
    return named.flatMap((winner) =>
      named
        .filter((loser) => {
          const marked = text.replace(everywhere(winner.cue), 'WINNER').replace(everywhere(loser.cue), 'LOSER');
          return loser !== winner && SHAPES.some((shape) => shape.test(marked));
        })
        .map((loser) => ({ winner, loser, thread, passage })),
    );
  });
  // A post that says it in its title and again in its text is one person.
  return uniqueBy(
    found,
    ({ winner, thread, passage }) => `${winner.name} ${thread.id} ${passage?.voice.comment?.text ?? ''}`,
  );
}
