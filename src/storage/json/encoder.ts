import type { Budget } from '../../state/containers/budget.js';
import type { Via, Walk } from '../../state/containers/walk.js';
import type { Json } from './format.js';
import type { Names } from './names.js';

/** The state and functions of one `encode` call, for the encoders in other files. */
export interface Encoder {
  readonly names: Names;
  readonly lenient: boolean | undefined;
  readonly walk: Walk;
  readonly budget: Budget;
  /** The prototypes of the classes whose fields were found to be their whole state. */
  readonly transparent: Set<unknown>;
  tag(type: string, data?: Json, using?: string, version?: number): Json;
  /** Throws an error that names the path or, if `lenient` is set, returns the value. */
  refuse(value: unknown, cause: string): Json;
  encodeValue(step: unknown, value: unknown, via?: Via): Json;
  encodeFields(object: object): [string, Json][];
}
