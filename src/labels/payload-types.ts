import { parseIdentity } from '../message/index.js';

/**
 * Payload types by name. Each function returns whether a payload, as it is written, is of that
 * type.
 */
export type PayloadTypes = Readonly<Record<string, (payload: string) => boolean>>;

const BUILT_IN: PayloadTypes = {
  rev_hash: (payload) => /^[0-9a-f]{4,64}$/i.test(payload),
  issue_id: (payload) => /^#\d+$/.test(payload),
  person: (payload) => /^@\S+$/.test(payload) || parseIdentity(payload) !== undefined,
  boolean: (payload) => /^(?:true|false|yes|no|on|off|1|0)$/i.test(payload),
  text: () => true,
  base64: (payload) => {
    // Tools wrap long base64, which a dislocated payload can hold.
    const packed = payload.replace(/[\r\n]/g, '');
    return packed.length % 4 === 0 && /^[A-Za-z0-9+/]+={0,2}$/.test(packed);
  },
};

/**
 * Whether a payload is of a type. The caller's types win over the built-in types. An unknown type
 * takes any text.
 */
export function fitsType(payload: string, type: string, custom: PayloadTypes = {}): boolean {
  const types = Object.hasOwn(custom, type) ? custom : BUILT_IN;
  return !Object.hasOwn(types, type) || types[type]?.(payload) === true;
}
