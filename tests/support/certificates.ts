import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createSecureContext } from 'node:tls';

/** A throwaway authority in `folder` that vouches for any host it is asked about. */
export function createAuthority(folder) {
  const openssl = (...args) => execFileSync('openssl', args, { cwd: folder, stdio: 'pipe' });
  const certify = (name, ...args) =>
    openssl('req', '-x509', '-days', '1', '-subj', `/CN=${name}`, '-out', `${name}.crt`, ...args);
  for (const key of ['authority.key', 'host.key']) openssl('ecparam', '-genkey', '-name', 'prime256v1', '-out', key);
  certify('authority', '-key', 'authority.key');

  const contexts = new Map();
  function contextFor(host) {
    if (!contexts.has(host)) {
      const extensions = ['-addext', `subjectAltName=DNS:${host}`, '-addext', 'basicConstraints=CA:FALSE'];
      certify(host, '-key', 'host.key', '-CA', 'authority.crt', '-CAkey', 'authority.key', ...extensions);
      const [key, cert] = ['host.key', `${host}.crt`].map((name) => readFileSync(join(folder, name)));
      contexts.set(host, createSecureContext({ key, cert }));
    }
    return contexts.get(host);
  }
  return { certificatePath: join(folder, 'authority.crt'), contextFor };
}
