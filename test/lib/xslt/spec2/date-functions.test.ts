import { describe } from 'vitest';
import { computes } from '../support.js';

describe('components', () => {
  computes({
    "year-from-dateTime(xs:dateTime('2027-04-23T19:05:06.5-03:30'))": '2027',
    "month-from-dateTime(xs:dateTime('2027-04-23T19:05:06.5-03:30'))": '4',
    "day-from-dateTime(xs:dateTime('2027-04-23T19:05:06.5-03:30'))": '23',
    "hours-from-dateTime(xs:dateTime('2027-04-23T19:05:06.5-03:30'))": '19',
    "minutes-from-dateTime(xs:dateTime('2027-04-23T19:05:06.5-03:30'))": '5',
    "seconds-from-dateTime(xs:dateTime('2027-04-23T19:05:06.5-03:30'))": '6.5',
    "timezone-from-dateTime(xs:dateTime('2027-04-23T19:05:06.5-03:30'))": '-PT3H30M',
    "year-from-date(xs:date('-0044-03-15Z'))": '-44',
    "month-from-date(xs:date('-0044-03-15Z'))": '3',
    "day-from-date(xs:date('-0044-03-15Z'))": '15',
    "timezone-from-date(xs:date('-0044-03-15Z'))": 'PT0S',
    "hours-from-time(xs:time('09:30:00'))": '9',
    "minutes-from-time(xs:time('09:30:00'))": '30',
    "seconds-from-time(xs:time('09:30:00'))": '0',
    "timezone-from-time(xs:time('09:30:00'))": '',
    "years-from-duration(xs:duration('-P1Y14M3DT28H5M6.5S'))": '-2',
    "months-from-duration(xs:duration('-P1Y14M3DT28H5M6.5S'))": '-2',
    "days-from-duration(xs:duration('-P1Y14M3DT28H5M6.5S'))": '-4',
    "hours-from-duration(xs:duration('-P1Y14M3DT28H5M6.5S'))": '-4',
    "minutes-from-duration(xs:duration('-P1Y14M3DT28H5M6.5S'))": '-5',
    "seconds-from-duration(xs:duration('-P1Y14M3DT28H5M6.5S'))": '-6.5',
    "days-from-duration(xs:yearMonthDuration('P1Y'))": '0',
    'count(year-from-date(()))': '0',
    "month-from-date(xs:untypedAtomic('2027-04-23'))": '4',
  });
});

describe('dateTime()', () => {
  computes({
    "dateTime(xs:date('2027-04-23'), xs:time('19:00:00Z'))": '2027-04-23T19:00:00Z',
    "dateTime(xs:date('2027-04-23+01:00'), xs:time('19:00:00'))": '2027-04-23T19:00:00+01:00',
    "dateTime(xs:date('2027-04-23+01:00'), xs:time('19:00:00Z'))": '!FORG0008',
    "dateTime((), xs:time('19:00:00'))": '',
  });
});

describe('adjusting to a time zone', () => {
  computes({
    "adjust-dateTime-to-timezone(xs:dateTime('2027-04-23T19:05:06.5-03:30'), xs:dayTimeDuration('PT10H'))":
      '2027-04-24T08:35:06.5+10:00',
    "adjust-dateTime-to-timezone(xs:dateTime('2027-04-23T19:05:06.5-03:30'), ())": '2027-04-23T19:05:06.5',
    "adjust-dateTime-to-timezone(xs:dateTime('2027-04-23T19:00:00'), xs:dayTimeDuration('-PT5H'))":
      '2027-04-23T19:00:00-05:00',
    "adjust-date-to-timezone(xs:date('2027-03-01-07:00'), xs:dayTimeDuration('-PT10H'))": '2027-02-28-10:00',
    "adjust-time-to-timezone(xs:time('22:00:00Z'), xs:dayTimeDuration('PT5H30M'))": '03:30:00+05:30',
    "adjust-time-to-timezone(xs:time('22:00:00Z'), xs:dayTimeDuration('PT14H1M'))": '!FODT0003',
    "adjust-time-to-timezone(xs:time('22:00:00Z'), xs:dayTimeDuration('PT1H1S'))": '!FODT0003',
    'adjust-date-to-timezone(())': '',
  });
});
