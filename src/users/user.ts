import { Type } from '@sinclair/typebox';
import type { Zone } from '../lib/time/zone.js';
import { Faults } from '../lib/validation/faults.js';
import { type Fields, readFields } from '../lib/validation/field.js';
import { list, oneOf, orNull, parsed, text, timestamp, wholeNumber } from '../lib/validation/kinds.js';
import type { Asker } from '../model/asker.js';
import type { User } from '../store/users.js';

export const ROLES = ['admin', 'editor'] as const;
export type Role = (typeof ROLES)[number];

export interface UserRecord extends Asker {
  id: number;
  name: string;
  role: Role;
  created_at: string;
  last_active_at: string | null;
}

export const USER_XML_TYPES = { created_at: 'datetime', last_active_at: 'datetime', calendars: 'array' } as const;

/** How far back one may look for active users. */
export const HOURS = wholeNumber(1, 1_000_000);

const readOnly = true;
const EMAIL = /^[^\s@\p{C}]{1,64}@[^\s@\p{C}]{1,255}$/u;
const SLUGS = list(text({ most: 200 }), {
  most: 1000,
  element: 'calendar',
  description: 'The slugs of the calendars whose events they may edit, or null for all',
});

/** The fields that the service sets are allowed, so that an answer can be sent back. */
export const USER_FIELDS: Fields<UserRecord & Pick<User, 'email'> & { tokens: unknown }> = {
  id: wholeNumber(1, Number.MAX_SAFE_INTEGER, { readOnly }),
  name: text({ most: 200 }),
  role: oneOf(ROLES, {
    default: 'editor',
    description: 'Editors write events. Admins also manage users and calendars, and see metrics',
  }),
  calendars: {
    schema: { ...SLUGS.schema, type: ['array', 'null'], default: null },
    // Only a null means all. A form's empty field must not.
    read: (value) => (value === null ? null : SLUGS.read(value)),
  },
  email: orNull(
    parsed('an email address', { description: 'Lets them into the editor by OpenID Connect' }, (address) =>
      EMAIL.test(address.trim()) ? emailKey(address) : undefined,
    ),
  ),
  created_at: timestamp({ readOnly }),
  last_active_at: orNull(timestamp({ readOnly, description: 'Their last request, with a token or in the editor' })),
  tokens: {
    schema: Type.Array(Type.Object({ id: Type.Integer(), created_at: timestamp().schema }), { readOnly }),
    read: (value) => value,
  },
};

export function nameKey(name: string): string {
  return name.trim().normalize('NFKC').toLowerCase();
}

/** Only ASCII is folded: the Kelvin sign would become a k, and so make one person's address another's. */
export function emailKey(address: string): string {
  return address.trim().replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

type Settable = Pick<User, 'name' | 'role' | 'calendars' | 'email'>;

/** Lays a body over what a user has already, or throws `InvalidFields`. */
export function readUser(body: Record<string, unknown>, base: Settable): Settable {
  const faults = new Faults();
  const {
    name = base.name,
    email = base.email,
    role = base.role,
    calendars = base.calendars,
  } = readFields(USER_FIELDS, body, faults);
  if (name === '' && !faults.has('name')) faults.add('name', "can't be blank");
  if (/\p{Cc}/u.test(name)) faults.add('name', 'must be one line of text');
  faults.throwIfAny();
  return { name, email, role, calendars: calendars && [...new Set(calendars)] };
}

export function userRecord({ id, name, role, calendars, created_at, last_active_at }: User, zone: Zone): UserRecord {
  const lastActive = last_active_at === null ? null : zone.format(last_active_at);
  return { id, name, role, calendars, created_at: zone.format(created_at), last_active_at: lastActive };
}
