import { expect, it } from 'vitest';
import { take } from './support.js';

const TALK = {
  guid: 'g1',
  title: 'Opening',
  date: '2027-04-23T10:00:00+01:00',
  start: '10:00',
  duration: '00:30',
  room: 'Hall',
};
const schedule = (...days) => ({
  schedule: { conference: { title: 'Conf', start: '2027-04-23', time_zone_name: 'Europe/London', days } },
});
const OPENING = { uid: 'g1', start_time: '10:00', end_time: '10:30', time_zone: 'Europe/London', location: 'Hall' };

it('reads the talks of each day and room, and not the conference', () => {
  const party = {
    ...TALK,
    guid: 'g2',
    date: '2027-04-24T23:00:00+01:00',
    duration: '02:00',
    track: 'Fun',
    abstract: 'A',
    description: 'B',
  };
  const { events, warnings } = take(schedule({ rooms: { Hall: [TALK], Yard: [] } }, { rooms: { Hall: [party] } }));
  expect(events).toMatchObject([
    OPENING,
    { end_date: '2027-04-25', end_time: '01:00', tags: ['Fun'], description: 'A\n\nB' },
  ]);
  expect(warnings).toEqual([]);
  expect(take(schedule()).events).toEqual([]);
});

it('reads talks without their schedule', () => {
  expect(take([TALK]).times).toEqual(['2027-04-23 11:00 to 2027-04-23 11:30']);
});

it('reads XML, also where a talk has only its time', () => {
  const { events, warnings } = take(`<schedule><version>1</version>
    <conference><acronym>c27</acronym><day_change>04:00</day_change><time_zone_name>Europe/London</time_zone_name></conference>
    <day date="2027-04-23"><room name="Hall">
      <event guid="g1"><date>${TALK.date}</date><duration>00:30</duration><title>Opening</title>
        <abstract>A short welcome.</abstract><description/></event>
      <event id="7"><start>01:00</start><duration>01:00</duration><title>Night</title></event>
    </room><room name="Yard"/></day><day date="2027-04-24"/></schedule>`);
  expect(events).toMatchObject([
    { ...OPENING, description: 'A short welcome.' },
    { uid: '7@c27', date: '2027-04-24', start_time: '01:00', end_time: '02:00' },
  ]);
  expect(warnings).toEqual([]);
});

it('keeps the speakers only where they are mapped', () => {
  const talk = { ...TALK, persons: [{ name: 'Jo' }, { name: 'Al' }] };
  expect(take([talk]).events[0].extras).toEqual({});
  expect(take([talk], 'persons=extras.speakers').events[0].extras).toEqual({ speakers: 'Jo, Al' });
});
