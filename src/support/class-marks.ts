/**
 * Makes `instanceof` recognise the instances of every copy of a class. One process can hold several
 * copies of this package: the command's own copy, the copy for `import`, and the copy for
 * `require`.
 */
export function brand(type: { readonly prototype: object }, name: string): void {
  const mark = Symbol.for(`git-footer.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: { readonly prototype: object }, value: unknown): boolean {
      if (typeof value !== 'object' || value === null) return false;
      // A user's subclass inherits this test, but has no mark of its own.
      return this === type
        ? mark in value
        : Object.prototype.isPrototypeOf.call(this.prototype, value);
    },
    configurable: true,
  });
}
