import _ from 'lodash';
import { isCollection, Vector } from 'perennial-collections';

const byContent = (a: unknown, b: unknown): boolean | undefined =>
  isCollection(a) && isCollection(b)
    ? a.constructor === b.constructor && _.isEqualWith(a.toArray(), b.toArray(), byContent)
    : undefined;
_.isEqualWith({ rows: Vector.of({ id: 1 }) }, { rows: Vector.of({ id: 1 }) }, byContent); // => true

_.cloneDeepWith(Vector.of(1), (value) => (isCollection(value) ? value : undefined)); // => Vector [1]
