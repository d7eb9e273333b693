/** English, German, French, Spanish, Italian, Dutch and Portuguese, without accents. */
const MONTHS = [
  'january januar janner janvier enero gennaio januari janeiro',
  'february februar fevrier febrero febbraio februari fevereiro',
  'march marz maerz mrz mars marzo maart mrt marco',
  'april avril abril aprile',
  'may mai mayo maggio mei maio',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august aout agosto augustus',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre diciembre dicembre dezembro',
];
const WEEKDAYS = [
  'sunday sonntag dimanche domingo domenica zondag',
  'monday montag lundi lunes lunedi maandag',
  'tuesday dienstag mardi martes martedi dinsdag',
  'wednesday weds mittwoch mercredi miercoles mercoledi woensdag',
  'thursday donnerstag jeudi jueves giovedi donderdag',
  'friday freitag vendredi viernes venerdi vrijdag',
  'saturday samstag sonnabend samedi sabado sabato zaterdag',
];

/** Every name and abbreviation, with each of the positions in the list that it could stand for. */
function abbreviations(list: readonly string[], shortest: number): ReadonlyMap<string, readonly number[]> {
  const found = new Map<string, number[]>();
  for (const [position, names] of list.entries()) {
    for (const name of names.split(' ')) {
      for (let length = shortest; length <= name.length; length++) {
        const short = name.slice(0, length);
        found.set(short, [...new Set(found.get(short)).add(position)]);
      }
    }
  }
  return found;
}

const MONTH_NAMES = abbreviations(MONTHS, 3);
const WEEKDAY_NAMES = abbreviations(WEEKDAYS, 2);

/** @example monthNamed('sept') // 9 */
export function monthNamed(word: string): number | undefined {
  const [position, other] = MONTH_NAMES.get(word) ?? [];
  return position === undefined || other !== undefined ? undefined : position + 1;
}

/**
 * The days of the week that a word can mean, with Sunday as 0.
 * @example weekdaysNamed('thurs') // [4]
 */
export function weekdaysNamed(word: string): readonly number[] | undefined {
  return WEEKDAY_NAMES.get(word);
}

/**
 * Text in lower case, with no accents, plain digits and single spaces.
 * @example fold(' März\u00a0２０２７') // 'marz 2027'
 */
export function fold(text: string): string {
  const plain = /^[ -~]*$/.test(text) ? text : text.normalize('NFKD').replace(/[\p{M}\p{Cf}]/gu, '');
  return plain.toLowerCase().replace(/\s+/g, ' ').trim();
}
