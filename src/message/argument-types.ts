// Refuses arguments of the wrong type, which the model would otherwise ignore or misread.

/** Names a value's type for an error message: `a list`, `a number`, `null`. */
export function typeName(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'a list';
  if (isPromise(value)) return 'a promise';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Whether the value is an object whose members are read by name. */
export function isRecord(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !isPromise(value);
}

/** `expected` is a whole clause, such as `the key must be one string`. */
export function wrongType(expected: string, value: unknown): TypeError {
  return new TypeError(`${expected}, not ${typeName(value)}`);
}

export function checkKeyType(key: unknown, name = 'the key'): void {
  if (typeof key !== 'string') throw wrongType(`${name} must be one string`, key);
}
