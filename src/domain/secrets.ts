import { SECRET_SETTINGS, type Settings } from './settings.ts';

const MASK = '[redacted]';
/** Shorter values are stand-ins, such as the `ollama` that a local server takes for a key, and are also plain words. */
const SHORTEST_SECRET = 8;
const TEMPORAL_SECRET = /^TEMPORAL_(API_KEY|CODEC_AUTH|TLS_CLIENT_KEY_DATA|GRPC_META_.*)$/;
const CREDENTIALS_IN_URL = /(:\/\/)[^\s/:@"]{0,200}:[^\s/@"]{1,500}@/g;

export const isSecretSetting = (name: string): boolean =>
  (SECRET_SETTINGS as readonly string[]).includes(name) || TEMPORAL_SECRET.test(name);

/** Each secret as it is, and as a URL, a form or JSON would spell it. Longest first, since one may hold another. */
export function secretsOf(settings: Settings, others: string[] = []): string[] {
  const values = Object.entries(settings).flatMap(([name, value]) => (value && isSecretSetting(name) ? [value] : []));
  const spellings = [...values, ...others]
    .filter((value) => value.length >= SHORTEST_SECRET)
    .flatMap((value) => {
      const inForm = new URLSearchParams({ v: value }).toString().slice('v='.length);
      return [value, inForm, inForm.replaceAll('+', '%20'), JSON.stringify(value).slice(1, -1)];
    });
  return [...new Set(spellings)].sort((a, b) => b.length - a.length);
}

export const mask = (text: string, secrets: string[]): string =>
  secrets.reduce((masked, secret) => masked.replaceAll(secret, MASK), text);

/** Hides the value of every secret setting, and the password of any URL. */
export const redact = (text: string, settings: Settings): string =>
  mask(text, secretsOf(settings)).replace(CREDENTIALS_IN_URL, `$1${MASK}@`);
