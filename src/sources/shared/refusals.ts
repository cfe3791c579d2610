import { FetchFailure, type HttpReply } from '../../domain/http.ts';
import { clip, oneLine } from '../../ranking/text/plain.ts';
import { valueAt } from './entries.ts';

const MESSAGE_CHARACTERS = 200;
const MESSAGE_PATHS = ['error.message', 'error.detail', 'error_message', 'message', 'error', 'detail'];

/** An outside message made safe to show: one short line, with no address, since one may hold a key. */
export const quotable = (message: string): string =>
  clip(
    oneLine(message.slice(0, 10 * MESSAGE_CHARACTERS)).replace(/(https?:\/\/[^\s/?]+)\S*/g, '$1'),
    MESSAGE_CHARACTERS,
  );

/** The body of an error, which need not be JSON. */
export function errorBody(reply: HttpReply): unknown {
  try {
    return JSON.parse(reply.text());
  } catch {
    return null;
  }
}

/** What a service says in the body of an error, or nothing. */
export function ownWords(reply: HttpReply): string {
  const body = errorBody(reply);
  const parts = MESSAGE_PATHS.map((path) => valueAt(body, path)).filter((part) => typeof part === 'string');
  return quotable(parts.join(': '));
}

export function describeRefusal(service: string, reply: HttpReply): string {
  const words = ownWords(reply);
  return `${service} answered ${reply.status}${words ? `: ${words}` : '.'}`;
}

export const badKey = (service: string, settings: string, reply: HttpReply): FetchFailure =>
  new FetchFailure('auth-failed', describeRefusal(service, reply), {
    status: reply.status,
    fixHint: `Check ${settings}.`,
  });

export const noCredit = (service: string, reply: HttpReply): FetchFailure =>
  new FetchFailure('payment-required', describeRefusal(service, reply), {
    status: reply.status,
    fixHint: `Add credit to your ${service} account.`,
  });

/** The usual refusals of a service that takes a key, with a hint that names the setting. */
export const keyRefusals =
  (service: string, settings: string) =>
  (reply: HttpReply): FetchFailure | undefined => {
    if (reply.status === 401 || reply.status === 403) return badKey(service, settings, reply);
    return reply.status === 402 ? noCredit(service, reply) : undefined;
  };

/** A wait that the service did not state, or stated badly, is left to the ordinary backoff. */
export function throttled(service: string, reply: HttpReply, waitSeconds: number, fixHint?: string): FetchFailure {
  return new FetchFailure('rate-limited', describeRefusal(service, reply), {
    status: reply.status,
    retryable: true,
    ...(waitSeconds > 0 && { retryAfterMs: Math.ceil(waitSeconds * 1000) }),
    fixHint: fixHint ?? `${service} limits how often it is called. Try again in a few minutes.`,
  });
}
