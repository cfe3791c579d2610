import { type AnyReport, type Claim, isComparison } from '../../domain/report.ts';
import type { SectionSpec } from '../../domain/writing.ts';
import { looksLikeInstruction } from '../../ranking/text/instructions.ts';
import { oneLine } from '../../ranking/text/plain.ts';
import { foldText, termsOf } from '../../ranking/text/tokens.ts';
import {
  allEvidence,
  citableById,
  distinctThreads,
  isOfficial,
  platformsOf,
  type Thread,
} from '../evidence/evidence.ts';
import { mentionOf } from '../evidence/names.ts';
import { holdsQuote, splitQuotations } from '../quotations.ts';
import { voiceFaults } from '../voice.ts';
import { groundsOf, honestTerms, plantedTerms, trustedWords } from './grounds.ts';
import { firstUnsupportedNumber } from './numbers.ts';

const LONGEST_TEXT = 900;
const LONGEST_HEADLINE = 160;
/** The least share of a sentence's terms that its posts must have. Paraphrase passes; a change of subject does not. */
const LEAST_OVERLAP = 0.25;
/** A shorter sentence, such as "That surprised them", is judged only as part of its claim. */
const LEAST_TERMS_JUDGED = 4;

const LINK = /\b[a-z][a-z+.-]{1,15}:\/\/|\b(?:javascript|data|mailto|vbscript):\S|\bwww\.|\]\(|<\/?[a-z!]/i;
const ADDRESS =
  /(?<![\w@./-])(?:[\w-]{1,63}[.@]){1,5}[a-z]{2,24}\b(?:\/[\w/-]{1,100})?|(?<![\w/])(?:@|[ru]\/)\w{2,40}/gi;
/** A capital inside a sentence or inside a word. */
const NAME = /(?<=[\p{Ll}\p{N},] )\p{Lu}[\p{L}\p{N}]+|\b\p{L}+\p{Lu}[\p{L}\p{N}]*/gu;
/** The words of reporting, which any honest claim may use. */
const REPORTING = new Set(
  termsOf(`people users posts threads comments commenters readers authors community developers report say said write wrote describe argue note call
  find found think agree disagree praise complain criticize criticise prefer recommend mention discuss ask question several others many most some side
  choose pick want need matter main common concern reaction opinion split mixed overall draw drew suggest show official AI
  January February March April May June July August September October November December`),
);

export interface Scope {
  report: AnyReport;
  sections: SectionSpec[];
  /** What the user typed, which a claim may repeat. */
  asked: string;
}

/** Why a claim was dropped. It never repeats the claim, since warnings reach the reader too. */
export type Verdict = { claim: Claim } | { fault: string };

/** Mends what is only a matter of form: emphasis marks, long dashes, and ids written into the prose. */
function tidy(text: string, ids: string[]): string {
  const isIdList = (inside: string) => inside.split(/, ?/).every((id) => ids.includes(id));
  const pieces = splitQuotations(oneLine(text)).map((piece) =>
    piece.isQuote
      ? `“${piece.text}”`
      : piece.text
          .replace(/ ?[[(]([\w, -]{1,80})[\])](?!\()/g, (whole, inside: string) => (isIdList(inside) ? '' : whole))
          .replace(/\*\*|`|^#{1,6} /g, '')
          .replace(/(?<=\d)–(?=\d)/g, '-')
          .replace(/ ?[—–―]+ ?/g, ', '),
  );
  return pieces.join('').trim();
}

function citationFault(claim: Claim, threads: Thread[], spec: SectionSpec, report: AnyReport): string | undefined {
  const suspects = allEvidence(report).flatMap((evidence) => evidence.suspects);
  const unknown = claim.evidence.filter((id) => !citableById(report).has(id));
  if (unknown.some((id) => suspects.some((thread) => thread.id === id))) return 'relied on a suspicious post';
  if (unknown.length > 0) return 'cited an id that is not in the evidence';
  if (threads.length < (spec.leastPosts ?? 1)) return threads.length ? 'needed more than one post' : 'cited no post';
  const official = threads.filter(isOfficial).length;
  const needsBoth = spec.name === 'aligned' || spec.name === 'divergent';
  if (needsBoth && (official === 0 || official === threads.length)) return 'cited only one of the two sides';
  if (spec.name === 'official' && official < threads.length) return 'called a post official that is not';
  const isAcrossPlatforms = spec.name === 'consensus' && report.artifacts.style === 'discourse';
  return isAcrossPlatforms && platformsOf(threads).length < 2 ? 'needed more than one platform' : undefined;
}

function wordingFault(
  text: string,
  threads: Thread[],
  { report, asked }: Scope,
  mustEcho: boolean,
): string | undefined {
  const pieces = splitQuotations(text);
  const own = pieces.map((piece) => (piece.isQuote ? ' ' : piece.text)).join('');
  const grounds = [
    report.topic,
    asked,
    ...(isComparison(report) ? report.entities : []),
    ...threads.map(groundsOf),
  ].join('\n');
  const [folded, known] = [foldText(grounds), new Set(termsOf(grounds))];
  const isKnown = (term: string) => known.has(term) || REPORTING.has(term);
  const sayings = [asked, ...threads.flatMap(trustedWords)];
  const isSaid = (quote: string) => sayings.some((saying) => holdsQuote(saying, quote));
  const isFamiliar = (sentence: string) => {
    const terms = termsOf(sentence);
    return (
      (terms.length < LEAST_TERMS_JUDGED && sentence !== text) ||
      terms.filter(isKnown).length >= terms.length * LEAST_OVERLAP
    );
  };

  if (
    LINK.test(text) ||
    (own.match(ADDRESS) ?? []).some((address) => !folded.includes(foldText(address).replace(/^(?:@|u\/)/, '')))
  ) {
    return 'held a link or address of its own';
  }
  if (looksLikeInstruction(text) || termsOf(text).some((term) => plantedTerms(report).has(term) && !isKnown(term))) {
    return 'repeated text that was aimed at a model';
  }
  if (/["“”„«»「」]/.test(own) || pieces.some((piece) => piece.isQuote && !isSaid(piece.text)))
    return 'quoted words that are not in its posts';
  // It may count the posts that it cites.
  const uncounted = own.replace(/\b(\w+) (?:posts|threads)\b/g, (whole, count: string) =>
    firstUnsupportedNumber(count, `${threads.length}`) ? whole : '',
  );
  if (firstUnsupportedNumber(uncounted, grounds)) return 'gave a number that is not in its posts';
  const names = termsOf((own.match(NAME) ?? []).join(' '));
  if (!names.every((name) => isKnown(name) || honestTerms(report).has(name)))
    return 'named something that no post does';
  if (mustEcho && ![text, ...text.split(/(?<=[.!?]) /)].every(isFamiliar))
    return 'said something that its posts do not';
  const [broken] = voiceFaults(text);
  return broken && `held ${broken}`;
}

/** Title Case would make every word look like a name. */
function inSentenceCase(headline: string): string {
  const words = headline.split(' ');
  const isTitleCase = words.length > 1 && words.every((word) => word.length < 5 || !/^\p{Ll}/u.test(word));
  return isTitleCase ? headline.replace(/(?<= )\p{Lu}\p{Ll}+\b/gu, (word) => word.toLowerCase()) : headline;
}

export function checkClaim(raw: Claim, scope: Scope): Verdict {
  const { report, sections } = scope;
  const spec = sections.find(({ name }) => name === raw.section);
  if (!spec) return { fault: 'belonged to no section' };
  if (raw.text.length > LONGEST_TEXT || (raw.headline?.length ?? 0) > LONGEST_HEADLINE)
    return { fault: 'ran too long' };
  const entity = allEvidence(report).find(
    (part) => part.entity && foldText(part.entity) === foldText(raw.entity ?? ''),
  )?.entity;
  const headline = spec.headline && tidy(raw.headline ?? '', raw.evidence);
  const claim: Claim = {
    section: spec.name,
    ...(spec.perEntity && entity ? { entity } : {}),
    ...(headline ? { headline } : {}),
    text: tidy(raw.text, raw.evidence),
    evidence: [...new Set(raw.evidence)],
  };
  if (!claim.text || headline === '') return { fault: 'lacked its text or headline' };
  if (spec.perEntity && !entity) return { fault: 'named no entity that was researched' };

  const threads = distinctThreads(claim.evidence.flatMap((id) => citableById(report).get(id) ?? []));
  const names = (name: string) => threads.some((thread) => mentionOf(name).test(groundsOf(thread)));
  const isAbout = (name: string) =>
    names(name) ||
    allEvidence(report).some(
      (part) => part.entity === name && part.threads.some(({ id }) => claim.evidence.includes(id)),
    );
  // A headline sums up in the writer's own words, so only a long one must echo the posts.
  const isLong = termsOf(headline ?? '').length > LEAST_TERMS_JUDGED;
  const fault =
    citationFault(claim, threads, spec, report) ??
    wordingFault(claim.text, threads, scope, spec.name !== 'prompt') ??
    (headline ? wordingFault(inSentenceCase(headline), threads, scope, isLong) : undefined) ??
    (claim.entity && !isAbout(claim.entity) ? 'cited no post about its entity' : undefined) ??
    (spec.name === 'pick' && !names(headline ?? '') ? 'named something that is not in its posts' : undefined);
  return fault ? { fault } : { claim };
}
