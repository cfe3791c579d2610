import { FetchFailure, type HttpReply } from '../domain/http.ts';

const HEAD_BYTES = 32 * 1024;
const HTML_START = /^\W{0,200}(?:!doctype html|html|head|body|title|script|meta|div|h1|form)\b/i;
/** Whole titles only: an article may well be about captchas or logging in. */
const GATE_TITLE =
  /^(?:just a moment|attention required|access denied|blocked|(?:please )?(?:log|sign) ?in|security check(?:point)?|captcha|are you a (?:robot|human)|making sure you.{1,6}re not a bot|verify(?:ing)? (?:that )?you are (?:a )?human|checking your browser|please wait for verification|client challenge)[.…!?]{0,3}(?: [|·•–-] .{1,40})?$/i;
const GATE_WORDS =
  /captcha|challenge|just a moment|are (?:a )?human|not a (?:ro)?bot|been blocked|access denied|enable javascript|type=["']?password|\b(?:log|sign) ?in\b/i;

function htmlHead(reply: HttpReply): string {
  const head = Buffer.from(reply.bytes.subarray(0, HEAD_BYTES)).toString();
  const labelled = reply.headers['content-type']?.includes('text/html') && /^\s*<(?!\?xml|rss|feed)/.test(head);
  return labelled || (/^\s*</.test(head) && HTML_START.test(head)) ? head : '';
}

/** Sure enough to refuse a page where a page was expected. */
export function isChallenge(reply: HttpReply): boolean {
  if (reply.headers['cf-mitigated'] === 'challenge' || reply.headers['x-amzn-waf-action']) return true;
  const title = /<title[^<>]{0,200}>([^<]{1,200})</i.exec(htmlHead(reply))?.[1];
  return title !== undefined && GATE_TITLE.test(title.trim());
}

/** Sure enough where data was expected, and any page is already wrong. */
export const resemblesChallenge = (reply: HttpReply): boolean => GATE_WORDS.test(htmlHead(reply));

export const BLOCKED_HINT = 'The service refuses callers like this one. `last30days doctor` lists other routes to it.';

export const challengeFailure = (reply: HttpReply): FetchFailure =>
  new FetchFailure('auth-failed', `${new URL(reply.url).host} answered with a challenge or login page`, {
    blocked: true,
    status: reply.status,
    fixHint: BLOCKED_HINT,
  });
