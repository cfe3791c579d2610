export interface FoundJson {
  value: unknown;
  /** What had to be mended: other text around the JSON, or a missing end. */
  repair: 'wrapped' | 'cut-off' | null;
}

/** Prose before the JSON may hold a few brackets of its own. */
const STARTS_TRIED = 8;
const MAX_DEPTH = 32;

function parsed(text: string): { value: unknown } | null {
  try {
    return { value: JSON.parse(text) };
  } catch {
    return null;
  }
}

/** The JSON that opens at `start`. When it never closes, it is ended after the last whole element of its outermost list. */
function closedAt(text: string, start: number): { json: string; end: number; cut: boolean } {
  const closers: string[] = [];
  let whole = '';
  let wholeEnd = start;
  let inString = false;
  const elementEnds = (end: number): void => {
    if (closers.length === 0 || closers.indexOf(']') !== closers.length - 1) return;
    [wholeEnd, whole] = [end, closers.toReversed().join('')];
  };
  for (let index = start; index < text.length; index++) {
    const character = text[index];
    if (inString) {
      if (character === '\\') index++;
      else inString = character !== '"';
    } else if (character === '"') inString = true;
    else if (character === '{' || character === '[') closers.push(character === '{' ? '}' : ']');
    else if (character === ',') elementEnds(index);
    else if (character === '}' || character === ']') {
      closers.pop();
      if (closers.length === 0) return { json: text.slice(start, index + 1), end: index + 1, cut: false };
      elementEnds(index + 1);
    }
    if (closers.length > MAX_DEPTH) break;
  }
  return { json: text.slice(start, wholeEnd) + whole, end: text.length, cut: true };
}

/** The JSON values in a model's reply, in order. Nothing is completed by guessing: a half-written element is left out. */
export function jsonIn(reply: string): FoundJson[] {
  const thoughtEnd = reply.trimStart().startsWith('<think>') ? reply.indexOf('</think>') : null;
  if (thoughtEnd === -1) return [];
  const text = thoughtEnd === null ? reply : reply.slice(thoughtEnd + '</think>'.length);
  const clean = parsed(text);
  if (clean) return [{ ...clean, repair: null }];

  const found: FoundJson[] = [];
  const opening = /[[{]/g;
  for (let tried = 0; tried < STARTS_TRIED; tried++) {
    const start = opening.exec(text)?.index;
    if (start === undefined) break;
    const { json, end, cut } = closedAt(text, start);
    const value = parsed(json);
    if (value) found.push({ ...value, repair: cut ? 'cut-off' : 'wrapped' });
    opening.lastIndex = end;
  }
  return found;
}
