import { describe } from 'vitest';
import { computes } from '../support.js';

describe('numbers', () => {
  computes({
    "format-date(xs:date('2027-09-01'), '[Y]-[M]-[D] [d] [W] [w] [F1]')": '2027-9-1 244 35 1 3',
    "format-date(xs:date('2027-09-01'), '[Y01] [Y001] [Y,2-2] [Y,6] [Y9,999,*]')": '27 027 27 002027 2,027',
    "format-date(xs:date('2027-09-01'), '[M01] [M,3] [D#1] [D01,1-1]')": '09 009 1 01',
    "format-date(xs:date('2027-09-01'), '[YI] [Mi,5]| [MA]')": 'MMXXVII ix   | I',
    "format-date(xs:date('2027-09-01'), '[D1o] [Dwo] [DWwo] [MW]')": '1st first First NINE',
    "format-date(xs:date('2027-09-01'), '[M١] [D๐๑]')": '٩ ๐๑',
    "format-date(xs:date('2027-09-01'), '[[[ D 0 1 ]]]')": '[01]',
    "format-date(xs:date('2027-09-01'), '')": '',
    "format-date(xs:date('2010-01-03'), '[W] [w] [Y]')": '53 5 2010',
    "format-date(xs:date('-0044-03-15'), '[Y] [E]')": '44 BC',
    "format-time(xs:time('15:04:05.126'), '[H] [h] [m] [s] [m1] [s,3]')": '15 3 04 05 4 005',
    "format-time(xs:time('00:00:00'), '[H01] [h] [P]')": '00 12 a.m.',
    "format-date((), '[Y]')": '',
  });
});

describe('names', () => {
  computes({
    "format-date(xs:date('2027-09-01'), '[F] [FN] [Fn] [MNn] [MN] [E] [C]')":
      'Wednesday WEDNESDAY wednesday September SEPTEMBER AD Gregorian',
    "format-date(xs:date('2027-09-01'), '[FNn,*-3] [FNn,3-4] [FNn,2-2] [MNn,3-3] [MN,*-4]')": 'Wed Weds We Sep SEPT',
    "format-date(xs:date('2027-09-01'), '[MNn,12]|')": 'September   |',
    "format-time(xs:time('15:04:05.126'), '[P] [PN] [PN,2-2] [Pn,*-2] [PNn,3-3] [PN,1-1]')": 'p.m. P.M. PM pm Pm P',
  });
});

describe('fractions of a second', () => {
  computes({
    "format-time(xs:time('15:04:05.126'), '[f] [f1] [f01] [f000001] [f,1-1] [f,6] [f01,1-4] [f١١]')":
      '126 126 12 126000 1 126000 126 ١٢',
    "format-time(xs:time('15:04:05'), '[f] [f001] [f,*-2]')": '0 000 0',
    "format-time(xs:time('15:04:05.0009'), '[f] [f01]')": '0009 00',
  });
});

describe('time zones', () => {
  computes({
    "format-time(xs:time('12:00:00+05:30'), '[Z] [Z0] [Z01] [Z0:00] [Z0000] [Z001]')":
      '+05:30 +5:30 +05:30 +5:30 +0530 +530',
    "format-time(xs:time('12:00:00+05:30'), '[Z00:00t] [ZZ] [z] [z0] [Z٠٠.٠٠] [ZN]')":
      '+05:30 +05:30 GMT+05:30 GMT+5:30 +٠٥.٣٠ IST',
    "format-time(xs:time('12:00:00Z'), '[Z] [Z0] [Z01] [Z0:00] [Z0000] [Z001]')": '+00:00 +0 +00 +0:00 +0000 +000',
    "format-time(xs:time('12:00:00Z'), '[Z00:00t] [ZZ] [z] [z0] [Z٠٠.٠٠] [ZN]')": 'Z Z GMT+00:00 GMT+0 +٠٠.٠٠ GMT',
    "format-time(xs:time('12:00:00-08:00'), '[Z] [Z0] [Z01] [Z0:00] [Z0000] [Z001]')": '-08:00 -8 -08 -8:00 -0800 -800',
    "format-time(xs:time('12:00:00-08:00'), '[Z00:00t] [ZZ] [z] [z0] [Z٠٠.٠٠] [ZN]')":
      '-08:00 U GMT-08:00 GMT-8 -٠٨.٠٠ PST',
    "format-time(xs:time('15:04:05.126'), '[Z][z][ZZ]')": 'J',
  });
});

describe('places', () => {
  computes({
    "format-dateTime(xs:dateTime('2027-07-01T12:00:00-04:00'), '[D] [H] [Z] [ZN]', (), (), 'America/New_York')":
      '1 12 -04:00 EDT',
    "format-dateTime(xs:dateTime('2027-07-01T12:00:00-04:00'), '[D] [H] [Z] [ZN]', (), (), 'Europe/Berlin')":
      '1 18 +02:00 CEST',
    "format-dateTime(xs:dateTime('2027-07-01T12:00:00-04:00'), '[D] [H] [Z] [ZN]', (), (), 'Australia/Sydney')":
      '2 2 +10:00 AEST',
    "format-dateTime(xs:dateTime('2027-07-01T12:00:00-04:00'), '[D] [H] [Z] [ZN]', (), (), 'us')": '1 12 -04:00 EDT',
    "format-dateTime(xs:dateTime('2027-07-01T12:00:00'), '[H][Z]', (), (), 'Asia/Tokyo')": '12',
    "format-dateTime(xs:dateTime('2027-07-01T12:00:00Z'), '[H]', (), (), 'No/Where')": '12',
    "format-date(xs:date('2027-07-01Z'), '[D]', (), (), 'America/New_York')": '30',
  });
});

describe('calendars', () => {
  computes({
    "format-date(xs:date('2027-07-01'), '[Y]', (), 'AD', ())": '2027',
    "format-date(xs:date('2027-07-01'), '[Y]', (), 'ISO', ())": '2027',
    "format-date(xs:date('2027-07-01'), '[Y]', (), 'OS', ())": '[Calendar: AD]2027',
    "format-date(xs:date('2027-07-01'), '[Y]', (), 'Q{urn:x}y', ())": '[Calendar: AD]2027',
    "format-date(xs:date('2027-07-01'), '[Y]', (), 'xs:y', ())": '[Calendar: AD]2027',
    "format-date(xs:date('2027-07-01'), '[Y]', (), 'ZZ', ())": '!FOFD1340',
    "format-date(xs:date('2027-07-01'), '[Y]', (), 'zz:y', ())": '!FOFD1340',
    "format-date(xs:date('2027-07-01'), '[Y]', (), '', ())": '!FOFD1340',
  });
});

describe('faults in a picture', () => {
  computes({
    "format-date(xs:date('2027-09-01'), '[')": '!FOFD1340',
    "format-date(xs:date('2027-09-01'), 'a]')": '!FOFD1340',
    "format-date(xs:date('2027-09-01'), '[]')": '!FOFD1340',
    "format-date(xs:date('2027-09-01'), '[X]')": '!FOFD1340',
    "format-date(xs:date('2027-09-01'), '[Y,0]')": '!FOFD1340',
    "format-date(xs:date('2027-09-01'), '[Y,3-2]')": '!FOFD1340',
    "format-date(xs:date('2027-09-01'), '[Y,a]')": '!FOFD1340',
    "format-date(xs:date('2027-09-01'), '[Y1#]')": '!FOFD1340',
    "format-date(xs:date('2027-09-01'), '[Y0١]')": '!FOFD1340',
    "format-date(xs:date('2027-09-01'), '[D#]')": '!FOFD1340',
    "format-date(xs:date('2027-09-01'), '[H]')": '!FOFD1350',
    "format-date(xs:date('2027-09-01'), '[P]')": '!FOFD1350',
    "format-time(xs:time('15:04:05.126'), '[Y]')": '!FOFD1350',
    "format-time(xs:time('15:04:05.126'), '[E]')": '!FOFD1350',
    "format-time(xs:time('15:04:05.126'), '[f#0]')": '!FOFD1340',
  });
});

describe('languages', () => {
  computes({
    "format-date(xs:date('2027-04-23'), '[F], [D]. [MNn]', 'de', (), ())": 'Freitag, 23. April',
    "format-date(xs:date('2027-04-23'), '[Fn] [D] [Mn] [Mn,*-4]', 'fr', (), ())": 'vendredi 23 avril avr.',
    "format-date(xs:date('2027-04-23'), '[D] [Mn]', 'pl', (), ())": '23 kwietnia',
    "format-date(xs:date('2027-04-23'), '[D]. [Mn]', 'fi', (), ())": '23. huhtikuuta',
    "format-date(xs:date('2027-04-23'), '[MNn] [Y]', 'pl', (), ())": 'Kwiecień 2027',
    "format-date(xs:date('2027-04-23'), '[MN]', 'tr', (), ())": 'NİSAN',
    "format-date(xs:date('2027-04-23'), '[Mn] [D]', 'ja', (), ())": '4月 23',
    "format-date(xs:date('2027-04-23'), '[Mn]', 'fa', (), ())": 'آوریل',
    "format-date(xs:date('2027-04-23'), '[MNn]', 'en-GB', (), ())": 'April',
    "format-date(xs:date('2027-04-23'), '[MNn]', '', (), ())": 'April',
    "format-date(xs:date('2027-04-23'), '[MNn]', 'xx', (), ())": '[Language: en]April',
    "format-date(xs:date('2027-04-23'), '[MNn]', 'not a tag', (), ())": '[Language: en]April',
    "format-time(xs:time('15:00:00'), '[P]', 'ja', (), ())": '午後',
  });
});

describe('where Saxon departs from the specification, or has no bound', () => {
  computes({
    "format-date(xs:date('2006-01-30'), '[w]')": '1',
    "format-date(xs:date('2027-09-01'), '[DN] [MNn,1-1]')": '1 S',
    "format-time(xs:time('15:04:05.5'), '[f00#]')": '50',
    "format-date(xs:date('2027-09-01'), '[D,999999999]')": '!FOFD1340',
    "format-date(xs:date('2027-09-01'), string-join(for $n in 1 to 500 return '[D]', ''))": '!FOFD1340',
    "format-date(xs:date('2027-09-01'), '[D]', 'en')": '!XPST0017',
    "format-date(xs:date('99999999-07-01Z'), '[Y]', (), (), 'Europe/Berlin')": '99999999',
  });
});
