import { type Compared, SIDES } from './compare.js';
import { Reasons } from './reasons.js';

/** What one hook did. */
class Deeds {
  refused = 0;
  edited = 0;
  readonly reasons: Reasons = new Reasons();
}

/** The counts of the commits, or of the probes. The properties are the fields of `--json`. */
export class Tally {
  compared = 0;
  differing = 0;
  readonly old: Deeds = new Deeds();
  readonly new: Deeds = new Deeds();

  add({ comparison, text }: Compared): void {
    this.compared++;
    if (comparison.changes) this.differing++;
    for (const side of SIDES) {
      const { verdict, output } = comparison[side];
      if (verdict !== 'accepted') this[side][verdict]++;
      if (verdict === 'refused') this[side].reasons.add(output, text);
    }
  }
}
