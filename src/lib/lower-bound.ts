/**
 * The first index in a sorted list whose item is not before what is looked for, or the length if there is none.
 * @example lowerBound([1, 3, 5], (item) => item < 4) // 2
 */
export function lowerBound<T>(items: readonly T[], isBefore: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (isBefore(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}
