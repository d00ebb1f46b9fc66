/** The keys and indices that lead from the root to a value. A set's member is its own key. */
type Path = readonly unknown[];

/**
 * One change to a nested value, as plain data. Its path and indices assume that the earlier
 * changes have been made.
 *
 * - `set` replaces the value at the path.
 * - `add` and `delete` make and remove the path's last key. In an ordered map or set, `add` puts it
 *   at `index`, or else at the end.
 * - `move` takes the key or element at the path to `index`, or else to the end.
 * - `splice` edits the list at the path.
 * - `history` gives the UndoHistory at the path other versions, or another position or limit.
 */
export type Change =
  | { readonly type: 'set'; readonly path: Path; readonly value: unknown }
  | { readonly type: 'add'; readonly path: Path; readonly value?: unknown; readonly index?: number }
  | { readonly type: 'delete'; readonly path: Path }
  | { readonly type: 'move'; readonly path: Path; readonly index?: number }
  | {
      readonly type: 'splice';
      readonly path: Path;
      readonly index: number;
      readonly deleteCount: number;
      readonly values: readonly unknown[];
    }
  | {
      readonly type: 'history';
      readonly path: Path;
      readonly versions: readonly Versions[];
      readonly position: number;
      readonly limit?: number;
    };

/**
 * A range of the old versions, or one new version. `changes` lead to that from the old version at
 * index `from` or, without `from`, from the version before it.
 */
type Versions =
  | { readonly start: number; readonly end: number }
  | { readonly from?: number; readonly changes: readonly Change[] };
