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
 * For `getDefaultMiddleware(middlewareOptions)`. Both checks stay on: collections pass, a
 * function or a Date inside one is reported, and plain elements are frozen so that a mutation
 * throws. Only the nodes that an action has changed are read.
 */
export const middlewareOptions: {
  readonly serializableCheck: {
    readonly isSerializable: (value: unknown) => boolean;
    readonly getEntries: (value: unknown) => [string, unknown][];
    readonly disableCache?: boolean;
  };
  readonly immutableCheck?: { readonly isImmutable: (value: unknown) => boolean };
} = /*@__PURE__*/ Object.freeze({
  // Redux Toolkit's cache would copy out a frozen collection on every action. Ours replaces it.
  serializableCheck: /*@__PURE__*/ Object.freeze({
    isSerializable,
    getEntries: entriesToCheck,
    disableCache: true,
  }),
  immutableCheck: /*@__PURE__*/ Object.freeze({ isImmutable }),
});

/**
 * For `configureStore({ devTools: devToolsOptions })`, so that collections survive export and
 * import. What cannot be stored comes back as the nearest thing that can.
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
    // The extension calls a reviver only if this is set. Given both callbacks, it never looks inside.
    immutable: /*@__PURE__*/ Object.freeze({}),
    // No references: one that points into a collection would come back undefined.
    options: { refs: false, function: true, error: true, regex: true, symbol: true } as const,
  }),
});
