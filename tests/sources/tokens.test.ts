import { Tokens } from '../../src/sources/shared/tokens.ts';

test("one run's cancelled login does not fail another run that was waiting for it", async () => {
  const tokens = new Tokens();
  const use = async (token) => token;
  const nextTurn = () => new Promise((resolve) => setImmediate(resolve));
  let cancel;
  const login = new Promise((_resolve, reject) => {
    cancel = reject;
  });
  const cancelled = tokens.with('account', () => login, use);
  await nextTurn();
  const waiting = tokens.with('account', async () => 'its own token', use);
  cancel(new Error('cancelled'));
  await expect(cancelled).rejects.toThrow('cancelled');
  expect(await waiting).toBe('its own token');
});
