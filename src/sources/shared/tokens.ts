import { isFetchFailure } from '../../domain/http.ts';

/** Access tokens, in this process's memory only. Searches that start together share one login. */
export class Tokens<Token> {
  readonly #held = new Map<string, Promise<Token>>();

  /** Calls `use` with the account's token, and once more with a new one if that has expired. */
  async with<T>(
    account: string,
    obtain: (expired?: Token) => Promise<Token>,
    use: (token: Token) => Promise<T>,
  ): Promise<T> {
    let held = this.#held.get(account);
    // Another call's login may have been cancelled with that call, or run out of its time. A refusal stands for all.
    const shared = await held?.catch((error: unknown) => {
      if (isFetchFailure(error) && error.state !== 'timeout') throw error;
    });
    if (!held || !shared) held = this.#held.get(account) ?? this.#hold(account, obtain());
    const token = await held;
    try {
      return await use(token);
    } catch (error) {
      if (!isFetchFailure(error) || error.options.status !== 401) throw error;
      const current = this.#held.get(account);
      return use(await (current && current !== held ? current : this.#hold(account, obtain(token))));
    }
  }

  #hold(account: string, token: Promise<Token>): Promise<Token> {
    this.#held.set(account, token);
    token.catch(() => this.#held.delete(account));
    return token;
  }
}
