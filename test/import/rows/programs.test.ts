import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { lines, read, when } from '../../support/imports.js';

const windows = (...rows) => iconv.encode(lines(...rows), 'windows-1252');
const summary = ({ events }) => events.map((event) => `${event.title}: ${when(event)}`);

it("reads Google Calendar's template, without its private events", () => {
  const found = read(
    lines(
      'Subject,Start Date,Start Time,End Date,End Time,All Day Event,Description,Location,Private',
      'Quiz,05/30/2027,10:00 AM,05/30/2027,1:00 PM,False,,"Hall, upstairs",False',
      'Fair,06/01/2027,,06/03/2027,,True,,,',
      'Dentist,06/02/2027,9:00 AM,,,False,,,True',
    ),
  );
  expect(summary(found)).toEqual(['Quiz: 2027-05-30 10:00 to 2027-05-30 13:00', 'Fair: 2027-06-01 to 2027-06-03']);
  expect(found.skipped).toEqual([expect.stringContaining('row 4: the event is private (column "Private": "True")')]);
});

it.each([
  ['Subject,Start Date,Start Time,End Date,End Time,All day event,Sensitivity', 'False', 'True', 'Personal'],
  ['Betreff,Beginnt am,Beginnt um,Endet am,Endet um,Ganztägiges Ereignis,Vertraulichkeit', 'Aus', 'Ein', 'Vertraulich'],
  ['Objet,Début,Début,Fin,Fin,Journée entière,Critère de diffusion', 'Faux', 'Vrai', 'Confidentiel'],
  [
    'Asunto,Fecha de comienzo,Comienzo,Fecha de finalización,Finalización,Todo el día,Carácter',
    'Falso',
    'Verdadero',
    'Privado',
  ],
])("reads Outlook's %s, whose all-day events end on the day after", (header, no, yes, hidden) => {
  const found = read(
    windows(
      `${header},Required Attendees`,
      `"Café",23/4/2027,19:00:00,23/4/2027,21:00:00,${no},Normal,jo@example.org`,
      `"Day",1/5/2027,00:00:00,2/5/2027,00:00:00,${yes},Normal,`,
      `"Days",1/5/2027,00:00:00,4/5/2027,00:00:00,${yes},Normal,`,
      `"Secret",1/5/2027,00:00:00,2/5/2027,00:00:00,${yes},${hidden},`,
    ),
  );
  expect(summary(found)).toEqual([
    'Café: 2027-04-23 19:00 to 2027-04-23 21:00',
    'Day: 2027-05-01',
    'Days: 2027-05-01 to 2027-05-03',
  ]);
  expect(found.skipped).toEqual([expect.stringContaining('row 5: the event is private')]);
  expect(JSON.stringify(found)).not.toMatch(/Secret|jo@example/);
});

it("reads Eventbrite's statuses and zones, and leaves drafts out", () => {
  const { events, skipped } = read(
    lines(
      'Event Name,Event Status,Event Start Date,Event Start Time,Event Timezone,Event URL',
      'A,Live,2027-04-23,19:00:00,America/Chicago,example.org/a',
      'B,Sold Out,2027-04-23,19:00:00,EST,',
      'C,Canceled,2027-04-23,19:00:00,,',
      'D,Draft,2027-04-23,19:00:00,,',
      'E,Live,2027-04-23,19:00:00,Mars/Base,',
    ),
  );
  expect(events).toMatchObject([
    { status: 'confirmed', start_time: '19:00', time_zone: 'America/Chicago', url: 'https://example.org/a' },
    { status: 'confirmed', start_time: '19:00', time_zone: 'America/New_York' },
    { status: 'cancelled', time_zone: 'Europe/Berlin' },
  ]);
  expect(skipped).toEqual([expect.stringContaining('Draft'), expect.stringMatching(/row 6.*not an IANA time zone/)]);
});

it.each([
  ['German Excel', windows('Programm;;;', ';;;', 'Titel;Datum;Von;Bis', 'Fête;23.04.27;19:30;21.00 Uhr', ';;;')],
  ['French Excel', windows('Titre;Date de début;Heure de début;Heure de fin', 'Fête;23-avr-27;19h30;21h')],
  ['US Excel', lines('\uFEFFTitle,Date,Start,End', 'Fête,"Friday, April 23, 2027",7:30 PM,0.875', 'Total,,,')],
  ['Numbers', lines('Table 1', 'Name,Date,End,,', 'Fête,"Apr 23, 2027 at 7:30\u202fPM",9:00\u202fPM,,')],
])('reads a sheet from %s', (_program, file) => {
  expect(summary(read(file))).toEqual(['Fête: 2027-04-23 19:30 to 21:00']);
});

it("reads the JSON of Google's and Microsoft's calendars", () => {
  const start = { dateTime: '2027-04-23T19:00:00.0000000', timeZone: 'Pacific Standard Time' };
  const graph = {
    subject: 'A',
    start,
    body: { content: '<p>Doors at <b>7</b></p>' },
    location: { displayName: 'Hall' },
  };
  expect(read(JSON.stringify({ value: [graph] })).events).toMatchObject([
    { start_time: '19:00', time_zone: 'America/Los_Angeles', description: 'Doors at 7', location: 'Hall' },
  ]);
  const google = { iCalUID: 'b', summary: 'B', start: { date: '2027-04-23' }, end: { date: '2027-04-24' } };
  expect(summary(read(JSON.stringify({ summary: 'Team', items: [google] })))).toEqual(['B: 2027-04-23']);
});

it("keeps a tag that was typed, but not an editor's markup or a control character", () => {
  const { events } = read(lines('Title,Date,Notes', 'A,,The <b>b</b> tag', 'B,,One<br>Two', 'C\u0007,,'));
  expect(events).toMatchObject([{ description: 'The <b>b</b> tag' }, { description: 'One\nTwo' }, { title: 'C' }]);
});
