export { redact } from '../domain/secrets.ts';
