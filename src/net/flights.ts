import { isFetchFailure } from '../domain/http.ts';
import { CallLimitFailure, unlessAborted } from './call.ts';

type Outcome<T> = { value: T } | { failure: unknown } | 'given-up';

/** Lets identical requests that overlap share one answer. */
export class Flights<T> {
  readonly #underway = new Map<string, Promise<Outcome<T>>>();

  /** When the caller who is doing the work gives up for reasons of its own, one of those waiting takes over. */
  async share(key: string, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    for (let flight = this.#underway.get(key); flight; flight = this.#underway.get(key)) {
      const outcome = await unlessAborted(flight, signal);
      if (outcome === 'given-up') continue;
      if ('value' in outcome) return outcome.value;
      throw outcome.failure;
    }
    const result = work().finally(() => this.#underway.delete(key));
    const isOwn = (failure: unknown): boolean =>
      signal.aborted || failure instanceof CallLimitFailure || !isFetchFailure(failure);
    this.#underway.set(
      key,
      result.then(
        (value) => ({ value }),
        (failure) => (isOwn(failure) ? 'given-up' : { failure }),
      ),
    );
    return result;
  }
}
