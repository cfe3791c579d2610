import { FetchFailure } from '../../domain/http.ts';

const ACCOUNT_PAGE = 'https://glim.sh/app';

/** surf's own 401 or 402, for which a run pauses. No other failure of a surf route may carry these statuses. */
export class SurfRefusal extends FetchFailure {
  constructor(status: 401 | 402, message: string) {
    super(status === 401 ? 'auth-failed' : 'payment-required', message, {
      status,
      fixHint:
        status === 401
          ? `Set SURF_API_KEY to a current key from ${ACCOUNT_PAGE}.`
          : `Top up your surf balance at ${ACCOUNT_PAGE}.`,
    });
  }
}
