import { TOKEN_FIELD } from '../../http/forgery.js';
import type { Visit } from './visit.js';

/** A form's fields, for another page to hold and send on. No password is ever written into a page. */
export function carriedFrom({ fields }: Visit, ...leftOut: string[]): { name: string; value: string }[] {
  return [...fields]
    .filter(([name]) => name !== TOKEN_FIELD && !/^session\[|password/.test(name) && !leftOut.includes(name))
    .map(([name, value]) => ({ name, value }));
}
