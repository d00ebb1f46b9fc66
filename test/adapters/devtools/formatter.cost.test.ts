import { expect, test } from 'vitest';
import { produce } from '../../../src';
import { slotsRead } from '../../support/reads';
import { formatter, pageIn, subjects } from './support';

test('it reads about as much as it shows', () => {
  const look = (subject) => {
    formatter.header(subject);
    for (let level = 0; level < 2 && subject; level++)
      subject = pageIn(formatter.body(subject).at(-1));
  };
  const large = subjects(30_000);
  for (const subject of large) expect(slotsRead(() => look(subject))).toBeLessThan(15_000);
  produce({ list: large[0], map: large[5] }, (draft) => {
    draft.list.push(1);
    for (const subject of [draft, draft.list, draft.map])
      expect(slotsRead(() => look(subject))).toBeLessThan(15_000);
  });
});
