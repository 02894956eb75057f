/** One commit of the range, before and after. */
export interface Reworded {
  /** The id that it had. */
  readonly oldId: string;
  /** The id that it has now: the same, unless its message or an ancestor's has changed. */
  readonly newId: string;
}
