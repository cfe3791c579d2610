import { FetchFailure, type HttpReply } from '../../domain/http.ts';
import { describeRefusal } from './refusals.ts';

const KEY_HINT = 'Set SURF_API_KEY to a current key from https://glim.sh/app.';
const BALANCE_HINT = 'Top up your surf balance at https://glim.sh/app.';

/** surf's own 401 or 402, for which a run pauses. No other failure of a surf route may carry these statuses. */
export function surfRefusal(reply: HttpReply): FetchFailure | undefined {
  const { status } = reply;
  if (status !== 401 && status !== 402) return undefined;
  const [state, fixHint] =
    status === 401 ? (['auth-failed', KEY_HINT] as const) : (['payment-required', BALANCE_HINT] as const);
  return new FetchFailure(state, describeRefusal('surf', reply), { status, fixHint });
}

export const isSurfRefusal = ({ options }: FetchFailure): boolean =>
  options.fixHint === KEY_HINT || options.fixHint === BALANCE_HINT;
