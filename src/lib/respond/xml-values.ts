/** How the text of an element with a `type` attribute is read. */
export interface TypedReader {
  readonly expected: string;
  /** Undefined when the text is not of the type. */
  read(text: string): unknown;
}

const BOOLEANS = new Map(Object.entries({ true: true, false: false, 1: true, 0: false }));
const TIME = /^[T ]([01]\d|2[0-3]):[0-5]\d(:([0-5]\d|60)(\.\d+)?)?( ?(Z|UTC|[+-]([01]\d|2[0-3])(:?[0-5]\d)?))?$/i;

const number: TypedReader = {
  expected: 'a number',
  read: (text) => (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(+text) ? +text : undefined),
};
const datetime: TypedReader = {
  expected: 'a date and time, such as 2027-04-23T19:00:00+10:00',
  read: (text) => (isDate(text.slice(0, 10)) && TIME.test(text.slice(10)) ? text : undefined),
};

export const TYPED_READERS: ReadonlyMap<string, TypedReader> = new Map(
  Object.entries<TypedReader>({
    integer: {
      expected: 'an integer',
      // Digits that a number would round stay text.
      read: (text) => (/^[+-]?\d+$/.test(text) ? (Number.isSafeInteger(+text) ? +text : text) : undefined),
    },
    boolean: { expected: 'true or false', read: (text) => BOOLEANS.get(text) },
    date: { expected: 'a date, such as 2027-04-23', read: (text) => (isDate(text) ? text : undefined) },
    datetime,
    dateTime: datetime,
    decimal: number,
    float: number,
    double: number,
  }),
);

function isDate(text: string): boolean {
  // Date takes 30 February for a day in March, which shows when it is written out again.
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}
