/** One commit of the range, before and after. */
export interface Reworded {
  /** The commit's id before the rewording. */
  readonly oldId: string;
  /**
   * The commit's id now. It differs from `oldId` only if the message of this commit or of an
   * ancestor has changed.
   */
  readonly newId: string;
}
