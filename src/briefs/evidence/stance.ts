import { onePerPerson, type Passage } from './passages.ts';

export type Stance = 'positive' | 'negative';

const anyOf = (cues: string): RegExp => new RegExp(`\\b(?:${cues.trim().replace(/\s*\n\s*/g, '|')})\\b`, 'gi');

// General lexicons hear "best", "agent" and "kill" as feelings. These are the words people judge things with.
const PRAISE = anyOf(String.raw`
  lov(?:e|ed|ing)(?! to\b)|amazing|awesome|excellent|fantastic|incredible|impress(?:ed|ive)|brilliant|delight(?:ed|ful)
  wonderful|superb|spectacular|great(?! (?:deal|if|point|question|article|post|write)\b)|enjoy(?:ed|ing)?|game.?changer|blown away|mind.?blowing
  work(?:s|ed|ing)? (?:really |very |so |pretty |surprisingly )?well|highly recommend|worth (?:it|every)|my favou?rite|saved me
  (?:really|very|so|pretty|quite|surprisingly|insanely|incredibly|extremely|super) (?:good|satisfied|useful|helpful|nice|fast|capable|productive|cool|fun|happy|solid)
  (?:much|way|far|infinitely|noticeably) (?:better|faster)|reliable|a joy|pleased|excels|shines|exciting|promising|good (?:move|news|thing)`);
const COMPLAINT = anyOf(String.raw`
  hat(?:e|ed)|terrible|awful|horrible|useless|unusable|garbage|broken|buggy|frustrat\w+|annoy\w+|disappoint\w+|worse|worst|sucks?
  ridiculous|unreliable|overpriced|overhyped|overrated|downgrades?|degraded|nerfed|dumber|scam|a mess|nightmare|painful(?:ly)?|sluggish|struggles|regret
  fed up|unacceptable|(?:too|so|very|really|extremely|how) (?:slow|expensive|bad)|bad (?:experience|idea|move|news|at)|waste of
  (?:keeps?|kept|constantly) (?:crash|fail|break|forget|ignor|hitt|los)\w*|(?:doesn|didn)['’]t work|stuck in|fell apart|falls apart|ignores
  crashes|sobering|(?:burn|blast|blew)\w* through|draining|too fast|(?:got|was|been) banned|without (?:evidence|warning)
  destructive|misleading|dishonest|unethical|disgusting|shameful|irresponsible|hostile|creepy|disturbing|a (?:shame|disaster|joke|failure)`);
const NEGATION =
  /(?:\b(?:not|no|never|hardly|without|less|nothing|far from|used to|avoid|fix|stop)|n['’]t)\s(?:\S+\s){0,3}$/i;
/** Wishes, conditions, questions and other people's opinions are not the writer's verdict. */
const NOT_A_VERDICT =
  /\?|\b(?:if|unless|would|could|might|wish|hope|hopefully|supposedly|claims?|heard|everyone|points? out|people (?:say|think))\b|['’]d\b|\/s\b/i;
const TURN = /\b(?:but|however|until|though|although|except)\b/i;
const CLAUSE_END = /[,;:]| - |\b(?:but|while|whereas|so|because|which|when|than)\b/i;

function cuesIn(text: string, cues: RegExp): { plain: number; negated: number } {
  const found = { plain: 0, negated: 0 };
  // Not `matchAll`, which copies these long patterns on every call.
  for (let match = cues.exec(text); match; match = cues.exec(text)) {
    found[NEGATION.test(text.slice(Math.max(0, match.index - 40), match.index)) ? 'negated' : 'plain'] += 1;
  }
  return found;
}

function leaning(text: string): Stance | null {
  const praise = cuesIn(text, PRAISE);
  const liked = praise.plain > 0;
  const disliked = cuesIn(text, COMPLAINT).plain + praise.negated > 0;
  return liked === disliked ? null : liked ? 'positive' : 'negative';
}

/** Null unless a sentence plainly takes one side. Praise with a "but" after it is not plain. */
export function stanceOf(sentence: string): Stance | null {
  const stance = leaning(sentence);
  if (!stance || NOT_A_VERDICT.test(sentence)) return null;
  return stance === 'positive' && TURN.test(sentence) ? null : stance;
}

/** The side that a sentence takes on one thing, judged by the clause that names it and none of its `rivals`. */
export function stanceOn(sentence: string, name: RegExp, rivals: RegExp[]): Stance | null {
  const namesRival = (text: string) => rivals.some((rival) => rival.test(text));
  const [concession = '', point = ''] = sentence.split(TURN);
  if (NOT_A_VERDICT.test(sentence)) return null;
  // "I love it, but it crashes" is a complaint.
  if (name.test(concession) && !namesRival(sentence) && leaning(point) === 'negative') return 'negative';
  const clauses = sentence.split(/\bthan\b/i, 1).flatMap((claimed) => claimed.split(CLAUSE_END));
  const own = clauses.filter((clause) => name.test(clause) && !namesRival(clause));
  return leaning(own.join(', '));
}

export const taking = (stance: Stance, passages: Passage[]): Passage[] =>
  passages.filter(({ text }) => stanceOf(text) === stance);

/** The side that more than twice as many people take as the other, with their words. */
export function prevailing(passages: Passage[]): { stance: Stance; passages: Passage[] } | null {
  const [liked, disliked] = [taking('positive', passages), taking('negative', passages)];
  const [fans, critics] = [onePerPerson(liked).length, onePerPerson(disliked).length];
  if (fans > critics * 2) return { stance: 'positive', passages: liked };
  return critics > fans * 2 ? { stance: 'negative', passages: disliked } : null;
}
