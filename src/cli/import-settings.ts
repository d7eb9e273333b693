import { DATE_ORDERS } from '../import/options.js';
import { choice, repeated, toggle, words } from '../settings/kinds.js';

/** The flags that `import` and `subscribe` share. */
export const IMPORT_SETTINGS = {
  force: toggle('in a sync, withdraw what is missing even if that is most of the calendar'),
  map: repeated('COLUMN=FIELD', 'the field that a column or key holds, or "ignore"; may be repeated'),
  dateOrder: choice(DATE_ORDERS, undefined, 'the order of day, month and year in dates such as 03/04/2027'),
  encoding: words('NAME', undefined, 'the code page of a file that is not Unicode, such as windows-1250'),
  sheet: words('NAME', undefined, 'the name or number of the sheet to read in a workbook (the first with events)'),
};
