/**
 * Options for Redux Toolkit. Nothing here imports Redux.
 * @module redux
 */
import { type Codec, createCodec, replacerFor } from '../json/codec';
import { Names } from '../json/names';
import { entriesToCheck, isSerializable } from './serializable';

/**
 * For `getDefaultMiddleware(middlewareOptions)`. Both checks stay on: collections pass, and a
 * function or a Date inside one is still reported. Only the nodes that an action has changed are
 * read.
 */
export const middlewareOptions: {
  readonly serializableCheck: {
    readonly isSerializable: (value: unknown) => boolean;
    readonly getEntries: (value: unknown) => [string, unknown][];
  };
} = Object.freeze({
  serializableCheck: Object.freeze({ isSerializable, getEntries: entriesToCheck }),
});

/**
 * For `configureStore({ devTools: devToolsOptions })`, so that collections survive export and
 * import. What cannot be stored is left to the DevTools to show as best they can.
 */
export const devToolsOptions: {
  readonly serialize: Pick<Codec, 'replacer' | 'reviver'> & {
    readonly options: Readonly<Record<'function' | 'error' | 'regex' | 'symbol', true>>;
  };
} = Object.freeze({
  serialize: Object.freeze({
    replacer: replacerFor(new Names({}), true),
    reviver: createCodec().reviver,
    // No references: one that points into a collection would come back undefined.
    options: { refs: false, function: true, error: true, regex: true, symbol: true } as const,
  }),
});
