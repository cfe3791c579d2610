import { onePerPerson, type Passage } from './passages.ts';

export type Stance = 'positive' | 'negative';

const anyOf = (cues: string): RegExp => new RegExp(`\\b(?:${cues.trim().replace(/\s*\n\s*/g, '|')})\\b`, 'gi');

// General lexicons hear "best", "agent" and "kill" as feelings. These are the words people judge things with.
const PRAISE = anyOf(String.raw`
  lov(?:e|ed|ing)(?! to\b)|amazing|awesome|excellent|fantastic|incredible|impress(?:ed|ive)|brilliant|delight(?:ed|ful)
  wonderful|superb|spectacular|great(?! (?:deal|if|point|question|article|post|write)\b)|enjoy(?:ed|ing)?|game.?changer|blown away|mind.?blowing
  work(?:s|ed|ing)? (?:really |very |so |pretty |surprisingly )?well|highly recommend|worth (?:it|every)|my favou?rite|saved me
  (?<!\bmy )(?:really|very|so|pretty|quite|surprisingly|insanely|incredibly|extremely|super) (?:good|satisfied|useful|helpful|nice|fast|capable|productive|cool|fun|happy|solid)
  (?<!me )(?:much|way|far|infinitely|noticeably) (?:better|faster)|nailed|(?:clear|big|real) advantage|superior|an? (?:absolute )?beast
  more (?:successful|accurate|capable|thorough|responsive|lightweight|straightforward)|extremely glad|(?<=\bwas (?:for instance |even )?)able to|(?:gave|gives) me the (?:correct|right)
  reliable|a joy|pleased|excels|shines|exciting|promising|good (?:move|news|thing)`);
const COMPLAINT = anyOf(String.raw`
  hat(?:e|ed)|terrible|awful|horrible|useless|unusable|garbage|broken|buggy|frustrat\w+|annoy\w+|disappoint\w+|worse|worst|sucks?
  ridiculous|unreliable|overpriced|overhyped|overrated|downgrades?|degraded|nerfed|dumber|scam|a mess|nightmare|painful(?:ly)?|sluggish|struggles|regret
  fed up|unacceptable|(?:too|so|very|really|extremely|how) (?:slow|expensive|bad)|bad (?:experience|idea|move|news|at)|waste of
  (?:keeps?|kept|constantly) (?:crash|fail|break|forget|ignor|hitt|los)\w*|(?:doesn|didn)['’]t work|stuck in|fell apart|falls apart|ignores
  crashes|sobering|(?:burn|blast|blew)\w* through|draining|(?:got|was|been) banned|without (?:evidence|warning)
  destructive|misleading|dishonest|unethical|disgusting|shameful|irresponsible|hostile|hallucinates|lacking in|wrong (?:information|answers?)|inconsistenc(?:y|ies)|inadequate|too restrictive|quite bad|needs? (?:improvement|to improve)|creepy|disturbing|a (?:shame|disaster|joke|failure)`);
const NEGATION =
  /(?:\b(?:not|no|never|hardly|without|less|nothing|far from|used to|avoid|fix|stop)|n['’]t)\s(?:\S+\s){0,3}$/i;
/** Wishes, conditions, questions and other people's opinions are not the writer's verdict. */
const NOT_A_VERDICT =
  /\?|\b(?:if|unless|would|could|might|wish|hope|hopefully|supposedly|rumou?rs?|reportedly|claims?|heard|everyone|points? out|people \w+(?:ed|ing)|people (?:say|think))\b|['’]d\b|\/s\b/i;
const TURN = /\b(?:but|however|until|though|although|except)\b/i;
const CLAUSE_END = /[,;:]|\. | --? |\b(?:but|while|whereas|where|so|because|which|when|than|is that)\b/i;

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

/** The clauses that name one thing and none of its `rivals`. What it is measured against is left out. */
function clausesOn(sentence: string, name: RegExp, rivals: RegExp[]): string[] {
  const [claimed = ''] = sentence.split(/\b(?:than|compared (?:to|with)|superior to)\b/i, 1);
  const clauses = claimed.split(CLAUSE_END);
  const namesRival = (text: string) => rivals.some((rival) => rival.test(text));
  const carriesOn = (clause: string, index: number) =>
    /^ and I (?:find|found) it\b/.test(clause) && name.test(clauses[index - 1] ?? '') && !namesRival(sentence);
  return clauses.filter((clause, index) => (name.test(clause) && !namesRival(clause)) || carriesOn(clause, index));
}

/** "Best for search: Acme", without its name. */
function awardIn(sentence: string, name: RegExp): string | null {
  const [, award = null, winner = ''] = /^(Best [\w ]{3,40}): (.{2,30})$/.exec(sentence) ?? [];
  return name.test(winner) && winner.replace(name, '') === '' ? award : null;
}

/** The side that a sentence takes on one thing, judged by the clause that names it. */
export function stanceOn(sentence: string, name: RegExp, rivals: RegExp[]): Stance | null {
  if (NOT_A_VERDICT.test(sentence)) return null;
  if (awardIn(sentence, name)) return 'positive';
  const [concession = '', point] = sentence.split(TURN);
  const isConceded = point !== undefined && name.test(concession) && !rivals.some((rival) => rival.test(point));
  // "I love it, but it crashes" is a complaint, and praise with any other "but" after it is no longer plain.
  if (isConceded && !rivals.some((rival) => rival.test(concession)) && leaning(point) === 'negative') return 'negative';
  const stance = leaning(clausesOn(sentence, name, rivals).join(', '));
  const isOutdone = name.test(sentence.split(/\bthan\b/i)[1] ?? '');
  return stance === 'positive' && (isConceded || isOutdone) ? null : stance;
}

const DEGREE =
  /\b(?:an? )?(?:(?:somewhat|fairly|a bit|slightly|nearly|mostly|basically|sometimes|occasionally|often) )?$/i;
const OBJECT = /^(?: \w+)? (?:for|at|in|with|on) (?!me\b|it\b|this\b|that\b|my\b)\S+/i;

/** The few words of a verdict that say what it is about, as in "really good at planning". Null when it does not say. */
export function gistOf(sentence: string, name: RegExp, stance: Stance): string | null {
  for (const clause of clausesOn(sentence, name, [])) {
    const [cue] = clause.matchAll(stance === 'positive' ? PRAISE : COMPLAINT);
    if (!cue || cue.index < clause.search(name)) continue;
    const [rest = ''] = clause.slice(cue.index + cue[0].length).split(/ \(| (?:and|that|by|for \d)\b|[.!]?\s*$/);
    const gist = `${DEGREE.exec(clause.slice(0, cue.index))?.[0] ?? ''}${cue[0]}${rest}`;
    const isSpecific = OBJECT.test(rest) || (/(?: in| at| to| through|superior)$/.test(cue[0]) && rest !== '');
    if (isSpecific && gist.length <= 70 && !/["“”]/.test(gist)) return gist;
  }
  return awardIn(sentence, name);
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
