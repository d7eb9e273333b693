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
    ispublic, showonwebsite, Publish (tick to show on website), For publication, Open to all, Post to website, Put on the website?,
    Add to public calendar, Public lecture, Is this event public or not?, Publish externally, Visible to visitors,
    Is this ceilidh open to the public?, Show on parish website, Share on our website and social media, Synlig,
    Approved for website, Consent to publish, Show in What's On, Live on site,
    Öffentliche Veranstaltung, Visível, Publish? If not leave blank,
    Would you like this event to be published in our calendar? We ask everyone this so that nothing is shown by mistake`)(
    'named %s publishes yes, and not an empty cell',
    (header) => expect(shown(header, ANSWERS)).toEqual(['yes']),
  );

  each(`Private, Is private, isPrivate, Hidden, Internal, Draft, is_draft, Confidential, Members only, membersOnly, Staff-only?,
    Invite only, Hide from website, Hide from public, Do not publish, Don't show, Not public, Non-public, Unlisted,
    Internal use only, Intern, Nicht öffentlich, Nur für Mitglieder, Privé, Ne pas publier, Borrador, Riservato, Besloten,
    ISPRIVATE, Private? (leave blank if public), Closed to the public, Not for publication, Private booking, Private meeting,
    Employees only, Students only, Committee only, Closed session, Login required, Inactive, Disabled, deleted_at,
    Hide from visitors, Do not post, Interner Termin, Prywatne, Confidential matter, Keep off the website,
    Omit from calendar`)('named %s publishes no and an empty cell', (header) =>
    expect(shown(header, ANSWERS)).toEqual(['no', '']),
  );

  it('is not turned round by a word in its cell', () => {
    expect(shown('Public', ['private', 'confidential', 'public'])).toEqual(['public']);
    expect(shown('Private', ['private', 'public', 'TBC'])).toEqual(['public']);
  });

  it('goes by the legend in its header', () => {
    expect(shown('Visibility (0=public, 1=private)', ['0', '1', '2'])).toEqual(['0']);
    expect(shown('Private (1=yes, 0=no)', ['0', '1'])).toEqual(['0']);
  });

  it('takes neither yes nor no where its negation may be about something else', () => {
    expect(shown('Publish, no approval needed', ['yes', 'no', 'public'])).toEqual(['public']);
  });

  it('takes other ways to say yes', () => {
    expect(shown('Publish?', ['OK', 'Yes please', 'No thanks', 'Maybe'])).toEqual(['OK', 'Yes please']);
  });

  it('named Access lets a row through that speaks of accessibility, a price or an age', () => {
    const open = ['Step-free', 'Wheelchair accessible', '£5', '18+', 'https://example.org/access'];
    expect(shown('Access', [...open, 'Members £5', 'Private 18+', 'Level 2'])).toEqual(open);
    expect(shown('Visibility', open)).toEqual([]);
  });

  it('holds a row back until its day of publication', () => {
    for (const header of ['Publish on', 'published_at', 'Visible from', 'Embargo until', 'Published'])
      expect([header, shown(header, ['2020-01-01', '2090-01-01', '03/04/2090'])]).toEqual([header, ['2020-01-01']]);
    for (const header of ['Visible until', 'Show date']) expect(shown(header, ['2090-01-01'])).toHaveLength(1);
  });

  it('holds a row back while either reading of its day of publication is still to come', () => {
    for (const header of ['Embargo until', 'Published'])
      expect(shown(header, ['01/02/2027', '02/01/2027', '01/02/2026'])).toEqual(['01/02/2026']);
  });

  it('counts as no in an item that lacks it, where another has it true', () => {
    const titles = (items, options) => read(JSON.stringify(items), options).events.map(({ title }) => title);
    const ticked = [{ name: 'A' }, { name: 'B', published: true }, { name: 'C' }];
    expect(titles(ticked)).toEqual(['B']);
    expect(titles(ticked, { map: ['published=ignore'] })).toEqual(['A', 'B', 'C']);
    expect(titles([{ name: 'A' }, { name: 'B', flags: { isPublic: true } }])).toEqual(['B']);
    expect(titles([{ name: 'A' }, { name: 'B', published: false }, { name: 'C', private: true }])).toEqual(['A']);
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
    const file = lines('Title,Date,Access', 'A,2027-04-23,Side door', 'B,2027-04-23,Staff only');
    expect(entriesOf(file, { asks: 'flags' })).toMatchObject([
      { weight: 'urgent', cause: expect.stringMatching(/not plainly public.*"Side door".*--map Access=ignore$/) },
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
  On site, Online or on-site, Private view, Site access, accessMode, Public holiday, Public website, Access (wheelchair),
  hide_start_date, Hide map, Publish to Facebook, Include in newsletter, Show on homepage, Featured on website, Access needs,
  Listed building, Secret Santa, Book on website, Show no., Go/No go, shareable, venue_visibility, Car sharing,
  May we publish your email address?, Free to public`)('%s holds no row back', (header) =>
  expect(shown(header, ANSWERS)).toEqual(ANSWERS),
);

it('holds a row back by a plain word in a column that may be about something else', () => {
  expect(shown('Audience', ['Families', 'Members only'])).toEqual(['Families']);
  expect(shown('Class', ['Yoga', 'PRIVATE'])).toEqual(['Yoga']);
  expect(shown('Show', ['Hamlet', 'no'])).toEqual(['Hamlet']);
  expect(shown('Type', ['Talk', 'Private hire', 'Personal', 'Secret'])).toEqual(['Talk', 'Personal', 'Secret']);
  expect(shown('Category', ['music', 'music;internal', 'private view'])).toEqual(['music', 'private view']);
  expect(shown('Private tour', ['yes', 'no', '', 'ask Jo'])).toEqual(['no', '', 'ask Jo']);
  expect(shown('Public rehearsal', ['yes', 'no', '', 'ask Jo'])).toEqual(['yes', '', 'ask Jo']);
  for (const header of ['Cleared for website', 'Publicity'])
    expect(shown(header, ['posters', 'no'])).toEqual(['posters']);
  expect(shown('Staff event', ['yes', 'no'])).toEqual(['no']);
  expect(shown('Add to calendar', ['https://example.org/1.ics', 'no'])).toEqual(['https://example.org/1.ics']);
});

it('does not publish a status that means not yet or no longer', () => {
  const hidden = ['draft', 'Private', 'pending', 'trash', 'Hidden', 'unpublished', 'Internal', 'auto-draft', 'Entwurf'];
  expect(shown('Status', [...hidden, 'Draft - ask Jo', 'pending_review', 'Booked', ''])).toEqual(['Booked', '']);
  expect(shown('post_status', ['publish', 'future'])).toEqual(['publish']);
});

it('tells a status that hides from one that only has such a word in it', () => {
  const hidden = ['Declined', 'Submitted', 'Drafts', 'Not live', 'Do not advertise', 'Confirmed - committee only'];
  const open = ['Confirmed pending weather', 'Moved to the Secret Garden'];
  for (const header of ['Status', 'Approval']) expect(shown(header, [...hidden, ...open])).toEqual(open);
});

it('keeps an event of its own that is tagged "private"', async () => {
  const csv = await exported([{ title: 'A', uid: 'a', tags: ['private'] }], 'csv');
  expect(read(csv).events).toHaveLength(1);
  expect(read(JSON.stringify([{ title: 'A', tags: ['private'] }])).events).toHaveLength(1);
});

it.each(['STATUS:DRAFT', 'X-PRIVATE:TRUE', 'X-VISIBILITY:members', 'X-CALENDARSERVER-ACCESS:CONFIDENTIAL'])(
  'does not publish an iCalendar event with %s',
  (line) => {
    const event = (uid, more) => [
      'BEGIN:VEVENT',
      `UID:${uid}`,
      `SUMMARY:${uid}`,
      'DTSTART:20270423',
      more,
      'END:VEVENT',
    ];
    const file = lines('BEGIN:VCALENDAR', ...event('A', line), ...event('B', 'X-PRIVATE:FALSE'), 'END:VCALENDAR');
    expect(read(file).events).toMatchObject([{ title: 'B' }]);
  },
);
