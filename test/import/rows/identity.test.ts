import { describe, expect, it } from 'vitest';
import { entriesOf, lines } from '../../support/imports.js';

const ofKind = (wanted, file) => entriesOf(file).filter(({ kind }) => kind === wanted);

it.each([
  ['Title,Date,Venue,City,Country', 'Fair,2027-04-23,,Lyon,France', 'd0584da619deaaf7ada6dcb1b559c420'],
  ['Title,Date,Venue', 'Rock &amp; Roll,2027-04-23,Smith &amp; Sons', 'dacfb6d36b5ca4c719847885733d681f'],
  ['Title,Date,Venue', 'Id\u0007,2027-04-23,17', 'f08a53033505bfd3d7d39aa77196fa3f'],
  ['Name,Event,Date', 'Jo Smith,Fair,2027-04-23', '348d24a958111fde49b571af8667735e'],
  [
    'Title,Date,End Date,Time,End Time,Repeat',
    'Yoga2,2027-04-06,2027-06-29,7:00,9:00 PM,weekly',
    '2c1cff74a65dc56a0a7aaeed27acb767',
  ],
])('a row under %s that is now read better still has the uid of release 1', (header, cells, hash) => {
  const [{ fields, formerUid }] = ofKind('candidate', lines(header, cells));
  expect(formerUid ?? fields.uid).toBe(`${hash}@handbill`);
});

describe('the trace of a skipped row', () => {
  const file = (cells) => lines('Name,Event,Date,Time,End Time,Venue,Private', cells, 'Jo,Quiz,13/04/2027,,,,');
  const [{ fields, formerUid }] = ofKind('candidate', file('Jo,R&amp;B,03/04/2027,19:00,,Hall,'));
  const known = { uid: fields.uid, formerUid, title: 'R&B', date: '2027-04-03', start_time: '19:00', location: 'Hall' };

  it('that is private finds the event that it made while it was public', () => {
    const [{ trace }] = ofKind('skipped', file('Jo,R&amp;B,03/04/2027,19:00,,Hall,yes'));
    expect(trace).toEqual({ ...known, isPrivate: true });
  });

  it('has what could be read', () => {
    expect(ofKind('skipped', file('Jo,R&amp;B,03/04/2027,19:00,after tea,Hall,'))[0].trace).toEqual(known);
    expect(ofKind('skipped', file('Jo,Fair,soon,,,Hall,'))[0].trace).toEqual({ title: 'Fair', location: 'Hall' });
    expect(ofKind('skipped', lines('UID,Title,Date', 'a,,soon'))[0].trace).toMatchObject({ uid: 'a' });
  });

  it('that is private does not refuse the file for its ambiguous date', () => {
    const [{ trace }] = entriesOf(lines('Title,Date,Private', 'A,03/04/2027,yes'));
    expect(trace).toEqual({ isPrivate: true, title: 'A', location: null });
  });

  it.each(['"Fair,2027-04-23', 'Food, drink,2027-04-23'])('that cannot be split is its text: %s', (line) => {
    const [{ trace, extent }] = entriesOf(lines('Title,Date', line, 'Quiz,2027-04-24'));
    expect([trace.text, extent]).toEqual([expect.stringMatching(/^"Fair,2027|^Food,drink,2027/), undefined]);
  });
});

it('takes Name for the title where Event holds a code', () => {
  const codes = ['17', 'EVT0123', 'spring-fair-2027', '3f2504e0-4f89-11d3-9a0c-0305e82c3301', 'TRUE'];
  const file = lines('Name,Event,Date', ...[...codes, 'U2'].map((code) => `Fair,${code},2027-04-23`));
  const titles = ofKind('candidate', file).map(({ fields }) => fields.title);
  expect(titles).toEqual([...codes.map(() => 'Fair'), 'U2']);
});
