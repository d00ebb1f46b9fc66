import { sortedSets } from '../libraries/sets.js';
import { setGroup } from '../support/set-rows.js';

export default setGroup('SortedSet', sortedSets);
