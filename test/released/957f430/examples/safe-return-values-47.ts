import { checked, instanceOf } from 'perennial-collections';
import { z } from 'zod';

const ages = checked(new Map<string, number>(), instanceOf(String), z.number().min(0));
ages.set('Ada', 36).size; // => 1
ages.set('Bo', -1); // throws TypeError: Refused -1 at key "Bo": Too small
