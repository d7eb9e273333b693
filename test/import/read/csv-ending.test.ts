import { expect, it } from 'vitest';
import { entriesOf, read } from '../../support/imports.js';

const START = 'Title,Date,Notes\nA,2027-04-23,\n';
const isCutOff = (file) => entriesOf(file).some(({ extent }) => extent === 'cut-off');

it.each(['B,2027-04-24,"One', 'B,2027-04-24,"One\nTwo, three\n', '"B\nb",2027-04-24,"One', 'B,2027-0', 'B'])(
  'a table that ends in %j is cut off',
  (end) => expect(isCutOff(START + end)).toBe(true),
);

it.each(['B,2027-04-24,', 'B,2027-04-24\n', 'B\nC,2027-04-24', '"B,2027-04-24,\nC,2027-04-25,', ' '])(
  'a table that ends in %j is whole',
  (end) => expect(isCutOff(START + end)).toBe(false),
);

it('the lines of a cell that is cut off are not taken for events', () => {
  expect(read(`${START}B,2027-04-24,"One\nTwo\nThr`).events).toMatchObject([{ title: 'A' }]);
});

it('a short last row is imported, unless it has lost the cell that could mark it private', () => {
  expect(read(`${START}B,2027-04-24`).events).toHaveLength(2);
  expect(read(`${START.replace('Notes', 'Private')}B,2027-04-24`).events).toHaveLength(1);
});
