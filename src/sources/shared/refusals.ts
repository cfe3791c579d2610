import { FetchFailure, type HttpReply } from '../../domain/http.ts';
import { excerpt } from '../../domain/quoting.ts';
import { parseJson, valueAt } from './entries.ts';

const MESSAGE_CHARACTERS = 200;
const MESSAGE_PATHS = ['error.message', 'error.detail', 'error_message', 'message', 'error', 'detail'];

/** An outside message made safe to show: one short line, without the query of any link, which may hold a key. */
export const quotable = (message: string): string =>
  excerpt(message.slice(0, 10 * MESSAGE_CHARACTERS).replace(/(https?:\/\/[^\s?]*)\?\S*/g, '$1'), MESSAGE_CHARACTERS);

export const errorField = (reply: HttpReply, path: string): unknown => valueAt(parseJson(reply.text()), path);

/** What a service says in the body of an error, or nothing. */
export function ownWords(reply: HttpReply): string {
  const body = parseJson(reply.text());
  const parts = MESSAGE_PATHS.map((path) => valueAt(body, path)).filter((part) => typeof part === 'string');
  return quotable(parts.join(': '));
}

export function describeRefusal(service: string, reply: HttpReply): string {
  const words = ownWords(reply);
  return `${service} answered ${reply.status}${words ? `: ${words}` : '.'}`;
}

export const badKey = (service: string, settings: string, reply: HttpReply): FetchFailure =>
  new FetchFailure('auth-failed', describeRefusal(service, reply), {
    fixHint: `Check ${settings}.`,
  });

export const noCredit = (service: string, reply: HttpReply): FetchFailure =>
  new FetchFailure('payment-required', describeRefusal(service, reply), {
    fixHint: `Add credit to your ${service} account.`,
  });

/** The usual refusals of a service that takes a key, with a hint that names the setting. */
export const keyRefusals =
  (service: string, settings: string) =>
  (reply: HttpReply): FetchFailure | undefined => {
    if (reply.status === 401 || reply.status === 403) return badKey(service, settings, reply);
    return reply.status === 402 ? noCredit(service, reply) : undefined;
  };

/** Rate-limited, for a service that says so with another status or deserves its own hint. */
export function throttled(service: string, reply: HttpReply, fixHint: string, waitMs?: number): FetchFailure {
  return new FetchFailure('rate-limited', describeRefusal(service, reply), {
    retryable: true,
    retryAfterMs: waitMs,
    fixHint,
  });
}
