export type Stance = 'positive' | 'negative';

// General lexicons hear "best", "agent" and "kill" as feelings. These are the words people judge things with.
const PRAISE =
  /\b(?:lov(?:e|ed|ing)(?! to\b)|amazing|awesome|excellent|fantastic|incredibl[ey]|impress(?:ed|ive)|brilliant|delight(?:ed|ful)|wonderful|superb|great(?! (?:deal|if)\b)|enjoy(?:ed|ing)?|game.?changer|blown away|works? (?:really |very |so |pretty |surprisingly )?well|(?:really|very|so|pretty|surprisingly|insanely|extremely|super) (?:good|useful|helpful|nice|fast|capable|productive|cool|fun|happy)|highly recommend|worth (?:it|every)|my favou?rite|saved me|reliable|a joy)\b/gi;
const COMPLAINT =
  /\b(?:hat(?:e|ed)|terrible|awful|horrible|useless|unusable|garbage|broken|buggy|frustrat\w+|annoy\w+|disappoint\w+|worse|worst|sucks?|ridiculous|unreliable|overpriced|overhyped|degraded|nerfed|dumber|scam|a mess|nightmare|painful(?:ly)?|sluggish|struggles|regret|fed up|unacceptable|(?:too|so|very|really|extremely) (?:slow|expensive|bad)|(?:keeps?|constantly) (?:crash|fail|break|forget|ignor|hitt)\w*|(?:doesn|didn)['’]t work|waste of)\b/gi;
const NEGATION = /(?:\b(?:not|no|never|hardly|without|less|nothing|far from)|n['’]t)\s(?:\S+\s){0,3}$/i;
/** Wishes, conditions, questions and other people's opinions are not the writer's verdict. */
const NOT_A_VERDICT =
  /\?|\b(?:if|unless|would|could|might|wish|hope|hopefully|supposedly|claims?|heard|everyone|people (?:say|think))\b|['’]d\b|\/s\b/i;

function cuesIn(text: string, cues: RegExp): { plain: number; negated: number } {
  const found = [...text.matchAll(cues)];
  const negated = found.filter(({ index }) => NEGATION.test(text.slice(Math.max(0, index - 40), index))).length;
  return { plain: found.length - negated, negated };
}

/** Null unless a sentence plainly takes one side. With `about`, the verdict must be in the clause that names it. */
export function stanceOf(sentence: string, about?: RegExp): Stance | null {
  if (about) {
    const clause = sentence
      .split(/[,;:()]| - |\b(?:but|while|whereas|so|because|that|which|when)\b/i)
      .find((each) => about.test(each));
    return clause && !NOT_A_VERDICT.test(sentence) ? stanceOf(clause) : null;
  }
  const praise = cuesIn(sentence, PRAISE);
  const complaint = cuesIn(sentence, COMPLAINT);
  const liked = praise.plain > 0;
  const disliked = complaint.plain + praise.negated > 0;
  if (liked === disliked || NOT_A_VERDICT.test(sentence)) return null;
  if (disliked) return 'negative';
  return /\b(?:but|however|until|though|although|except)\b/i.test(sentence) ? null : 'positive';
}
