/**
 * Options and an entity adapter for Redux Toolkit. Nothing here imports Redux or Immer.
 * @module redux
 */
import { type Codec, replacerFor } from '../../storage/json/codec.js';
import { Names } from '../../storage/json/names.js';
import { reviveImport } from './devtools-reviver.js';
import { entriesToCheck, isImmutable, isSerializable } from './serializable.js';

export { createEntityAdapter } from './entities/adapter.js';
export type {
  Comparer,
  DraftableEntityState,
  EntityAdapter,
  EntityAdapterOptions,
  EntityId,
  EntityOperation,
  EntitySelectors,
  EntityState,
  EntityStateAdapter,
  GetSelectorsOptions,
  IdSelector,
  RemoveManyFilter,
  Update,
} from './entities/types.js';

/**
 * Lets collections pass Redux Toolkit's checks, when given to `getDefaultMiddleware`. Both checks
 * stay on: a function or a Date inside a collection is reported, and plain elements are frozen so
 * that a mutation throws. Only the nodes that an action has changed are read.
 * @example
 * import { configureStore } from '@reduxjs/toolkit';
 * const store = configureStore({
 *   reducer: { ids: (ids: Vector<number> = Vector.of(1)) => ids },
 *   middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
 * });
 * store.getState(); // => { ids: Vector [1] }
 */
export const middlewareOptions: {
  readonly serializableCheck: {
    readonly isSerializable: (value: unknown) => boolean;
    readonly getEntries: (value: unknown) => [string, unknown][];
    readonly disableCache?: boolean;
  };
  readonly immutableCheck?: { readonly isImmutable: (value: unknown) => boolean };
} = /*@__PURE__*/ Object.freeze({
  // Redux Toolkit's cache would copy a frozen collection on every action, so we use our own.
  serializableCheck: /*@__PURE__*/ Object.freeze({
    isSerializable,
    getEntries: entriesToCheck,
    disableCache: true,
  }),
  immutableCheck: /*@__PURE__*/ Object.freeze({ isImmutable }),
});

/**
 * Lets collections survive export and import in the Redux DevTools. A value that cannot be stored
 * is imported as the closest value that can.
 * @example
 * import { configureStore } from '@reduxjs/toolkit';
 * const reducer = { ids: (ids: Vector<number> = Vector.of(1)) => ids };
 * configureStore({ reducer, devTools: devToolsOptions }).getState(); // => { ids: Vector [1] }
 */
export const devToolsOptions: {
  readonly serialize: Pick<Codec, 'replacer' | 'reviver'> & {
    readonly options: Readonly<Record<'function' | 'error' | 'regex' | 'symbol', true>>;
    readonly immutable?: object;
  };
} = /*@__PURE__*/ Object.freeze({
  serialize: /*@__PURE__*/ Object.freeze({
    replacer: /*@__PURE__*/ replacerFor(/*@__PURE__*/ new Names({}), true),
    reviver: reviveImport,
    // The extension calls a reviver only if this is set. Given both callbacks, it reads no field.
    immutable: /*@__PURE__*/ Object.freeze({}),
    // `refs` is off because a reference into a collection would be imported as undefined.
    options: { refs: false, function: true, error: true, regex: true, symbol: true } as const,
  }),
});
