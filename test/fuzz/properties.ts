import { model } from './model.js';
import { noHarm } from './no-harm.js';
import { repairs } from './repairs.js';
import { views } from './views.js';
import { wrap } from './wrap.js';
import { writers } from './writers.js';

export const PROPERTIES = { ...model, ...noHarm, ...views, ...repairs, ...writers, ...wrap };
