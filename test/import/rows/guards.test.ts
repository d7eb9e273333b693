import { describe, expect, it } from 'vitest';
import { entriesOf, exported, lines, read } from '../../support/imports.js';

/** The cells under a header whose rows are published. */
function shown(header, cells, options) {
  const file = lines(`Title,Date,"${header}"`, ...cells.map((cell) => `[${cell}],2027-04-23,${cell}`));
  return read(file, options).events.map(({ title }) => title.slice(1, -1));
}
const each = (text) => it.each(text.split(/,\s+/));
const ANSWERS = ['yes', 'no', '', 'ask Jo'];

describe('a column about visibility', () => {
  it('publishes only the words that plainly mean public', () => {
    const open = ['Public', 'Everyone', 'öffentlich', 'Tout public', 'default', 'Open to all'];
    const others = ['Internal', 'Members only', 'Secret', 'Hidden', 'Board', '', '?', 'not public', 'semi-public', '2'];
    for (const header of ['Visibility', 'Access', 'Privacy', 'Sensitivity', 'Public/Private', 'Who can see this?'])
      expect([header, shown(header, [...open, ...others])]).toEqual([header, open]);
  });

  each(`Public?, Published, Publish (Y/N), Publish (yes/no), is_public, isVisible, Show on website, On website, Show online,
    OK to publish?, Open to the public, Include in public calendar, Display publicly, Public event, Not private, Listed,
    Öffentlich, Auf Webseite anzeigen, Publié, Visible sur le site, Publicado, Pubblico, Openbaar, settings.visible,
    ispublic, showonwebsite, Publish (tick to show on website), For publication, Open to all`)(
    'named %s publishes yes, and not an empty cell',
    (header) => expect(shown(header, ANSWERS)).toEqual(['yes']),
  );

  each(`Private, Is private, isPrivate, Hidden, Internal, Draft, is_draft, Confidential, Members only, membersOnly, Staff-only?,
    Invite only, Hide from website, Hide from public, Do not publish, Don't show, Not public, Non-public, Unlisted,
    Internal use only, Intern, Nicht öffentlich, Nur für Mitglieder, Privé, Ne pas publier, Borrador, Riservato, Besloten,
    ISPRIVATE, Private? (leave blank if public), Closed to the public, Not for publication, Private booking`)(
    'named %s publishes no and an empty cell',
    (header) => expect(shown(header, ANSWERS)).toEqual(['no', '']),
  );

  it('is not turned round by a word in its cell', () => {
    expect(shown('Public', ['private', 'confidential', 'public'])).toEqual(['public']);
    expect(shown('Private', ['private', 'public', 'TBC'])).toEqual(['public']);
  });

  it('has to agree with the others', () => {
    const file = lines('Title,Published,Private,Status', 'A,yes,,', 'B,yes,x,', 'C,no,no,', 'D,yes,no,Draft');
    expect(read(file).events).toMatchObject([{ title: 'A' }]);
  });

  it('is known behind the prefix that the other columns have', () => {
    expect(read(lines('fest_name,fest_date,fest_hidden', 'A,2027-04-23,1', 'B,2027-04-23,0')).events).toHaveLength(1);
  });

  it('may be a key, with a list or the day of publication', () => {
    const items = [{ published: '2026-01-01T10:00:00Z' }, { published: null }, { access: ['public', 'staff'] }];
    const file = JSON.stringify(items.map((item, index) => ({ name: `${index}`, ...item })));
    expect(read(file).events).toMatchObject([{ title: '0' }]);
  });

  it('says why, names the way out, and is urgent where it is in doubt', () => {
    const file = lines('Title,Date,Access', 'A,2027-04-23,Step-free', 'B,2027-04-23,Staff only');
    expect(entriesOf(file, { asks: 'flags' })).toMatchObject([
      { weight: 'urgent', cause: expect.stringMatching(/not plainly public.*"Step-free".*--map Access=ignore$/) },
      { weight: 'slight', cause: expect.stringMatching(/is private.*"Staff only".*--map Access=ignore$/) },
    ]);
    expect(read(file, { map: ['Access=ignore'] }).events).toHaveLength(2);
    expect(read(file, { map: ['Access=extras.access'] }).events).toMatchObject([{ title: 'A' }]);
  });

  it('keeps the drafts of an export whose header a spreadsheet has put in capitals', async () => {
    const csv = await exported([{ title: 'A', uid: 'a', calendar: 'music', visibility: 'draft' }], 'csv');
    const file = csv.replace(/.*/, (header) => header.toUpperCase());
    expect(read(file).events).toMatchObject([{ calendar: 'music', visibility: 'draft' }]);
  });
});

each(`Public transport, Accessibility, Published date, published_at, Published on, Visible from, Private parking, Publisher,
  Internal notes, Wheelchair access, Access code, Show type, Show time as, showAs, Show map, Members, Online, Website,
  Privacy policy, Draft beer, Class, Audience, Payment status, View, Web page, Calendar,
  On site, Online or on-site, Private view, Site access, accessMode, Public holiday, Public website, Access (wheelchair)`)(
  '%s holds no row back',
  (header) => expect(shown(header, ANSWERS)).toEqual(ANSWERS),
);

it('holds a row back by a plain word in a column that may be about something else', () => {
  expect(shown('Audience', ['Families', 'Members only'])).toEqual(['Families']);
  expect(shown('Class', ['Yoga', 'PRIVATE'])).toEqual(['Yoga']);
  expect(shown('Show', ['Hamlet', 'no'])).toEqual(['Hamlet']);
});

it('does not publish a status that means not yet or no longer', () => {
  const hidden = ['draft', 'Private', 'pending', 'trash', 'Hidden', 'unpublished', 'Internal', 'auto-draft', 'Entwurf'];
  expect(shown('Status', [...hidden, 'Draft - ask Jo', 'pending_review', 'Booked', ''])).toEqual(['Booked', '']);
  expect(shown('post_status', ['publish', 'future'])).toEqual(['publish']);
});
