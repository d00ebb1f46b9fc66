import { sortedLists } from '../libraries/sets.js';
import { setGroup } from '../support/set-rows.js';

export default setGroup('SortedList', sortedLists, ['union']);
