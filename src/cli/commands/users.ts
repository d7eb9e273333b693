import { alignColumns } from '../../lib/text/columns.js';
import { zoneNamed } from '../../lib/time/zones.js';
import { drawAppRoutes } from '../../routes.js';
import { localUrl } from '../../settings/derived.js';
import { choice, repeated, toggle, words } from '../../settings/kinds.js';
import { pick, type Values, WrongSetting } from '../../settings/setting.js';
import { SETTINGS } from '../../settings/table.js';
import { Accounts } from '../../users/accounts.js';
import { NoSuchUser } from '../../users/errors.js';
import { SignIns } from '../../users/sign-ins.js';
import { ROLES } from '../../users/user.js';
import { defineCommand } from '../command.js';
import { say, warn } from '../terminal.js';
import { withDatabase } from '../with-database.js';

const settings = {
  ...pick(SETTINGS, 'database', 'timeZone', 'baseUrl', 'host', 'port', 'invitationDays'),
  email: words('ADDRESS', undefined, 'the address by which OpenID Connect lets in a user who is added'),
  role: choice(ROLES, 'editor', 'the role of a user who is added'),
  calendar: repeated('SLUG', 'a calendar that a user who is added may edit; may be repeated. All by default'),
  revoke: toggle("with token: revoke all of the user's other tokens"),
};

type Action = (accounts: Accounts, name: string, values: Values<typeof settings>) => Promise<void>;

/** A name comes first, so that a user named 7 is not mistaken for another. */
async function idOf(accounts: Accounts, name: string): Promise<number> {
  const id = (await accounts.idOf(name)) ?? (/^\d{1,15}$/.test(name) ? Number(name) : undefined);
  if (id === undefined) throw new NoSuchUser(`no user is named "${name}"; see handbill users list`);
  return id;
}

/** The token stands alone on standard output, for a script to take. */
function showToken(name: string, token: string): void {
  warn(`The token of ${name}, shown only this once:`);
  say(token);
}

const ACTIONS = new Map(
  Object.entries<Action>({
    async list(accounts) {
      const rows = (await accounts.all()).map(({ id, name, role, tokens, last_active_at, calendars }) =>
        [
          id,
          name,
          role,
          tokens.length,
          last_active_at ?? 'never',
          calendars === null ? 'all' : calendars.join(' ') || 'none',
        ].map(String),
      );
      say(alignColumns([['Id', 'Name', 'Role', 'Tokens', 'Last active', 'Calendars'], ...rows]));
    },
    async add(accounts, name, { role, email, calendar }) {
      showToken(
        name,
        (await accounts.create({ name, role, email, calendars: calendar?.length ? calendar : null })).token,
      );
    },
    async invite(accounts, name, { baseUrl, host, port, invitationDays, calendar }) {
      if (calendar?.length) throw new WrongSetting('--calendar is for users add; an invitation changes no rights');
      const signIns = new SignIns(accounts.database, accounts.now, { invitationDays, sessionDays: 0 });
      const token = await signIns.invite(await idOf(accounts, name));
      warn(`${name} sets a password at this link. It works once, within ${invitationDays} days:`);
      say(drawAppRoutes(baseUrl ?? localUrl(host, port)).url('admin_invitation', { token }));
    },
    async remove(accounts, name) {
      await accounts.remove(await idOf(accounts, name));
      say(`Removed ${name}`);
    },
    async token(accounts, name, { revoke, calendar }) {
      // Passed over, it would leave someone with a token that can do more than was meant.
      if (calendar?.length) throw new WrongSetting("--calendar is for users add; a token has all its user's calendars");
      showToken(name, (await accounts.addToken(await idOf(accounts, name), { revokeOthers: revoke })).token);
    },
  }),
);

export default defineCommand({
  args: 'list | add NAME | invite NAME | remove NAME | token NAME',
  details:
    'A lost admin token is replaced with: handbill users token admin --revoke\nA lost password is replaced with: handbill users invite admin',
  settings,
  async run(values, [verb = 'list', ...names]) {
    const action = ACTIONS.get(verb);
    if (action === undefined || names.length !== (verb === 'list' ? 0 : 1)) {
      throw new WrongSetting('users takes one of: list, add NAME, invite NAME, remove NAME, token NAME');
    }
    const now = (): number => Math.floor(Date.now() / 1000);
    await withDatabase(values.database, { mayCreate: verb === 'add' }, (database) =>
      action(new Accounts(database, zoneNamed(values.timeZone), now), names[0] ?? '', values),
    );
  },
});
