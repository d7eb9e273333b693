export { readCalendar } from './read/calendar.js';
export { mendFolds } from './read/lines.js';
export { streamCalendar, type WriteOptions, writeCalendar } from './write/calendar.js';
