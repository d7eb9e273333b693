import { BoundedMap } from '../../bounded-map.js';

/** As `memoise`, whose package takes too long to load for a command that runs one transform. */
export function remembered<Value>(most: number, make: (key: string) => Value): (key: string) => Value {
  const values = new BoundedMap<string, Value>(most);
  return (key) => {
    let value = values.get(key);
    if (value === undefined) {
      value = make(key);
      values.set(key, value);
    }
    return value;
  };
}
