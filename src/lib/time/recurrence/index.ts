export { withDefaults } from './day-filter.js';
export { DayTimes } from './day-times.js';
export { Expansion } from './expansion.js';
export { parseRule } from './parse.js';
export { type Anchor, PERIOD_LENGTHS, type Rule, RuleError, WEEKDAYS } from './rule.js';
export { untilInstant, untilWall } from './until.js';
