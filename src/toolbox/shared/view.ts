/** Is true on a live list view. It uses `Symbol.for`, so that another loaded copy sees it too. */
export const LIVE_VIEW: unique symbol = /*@__PURE__*/ Symbol.for('perennial.liveView');

/** Whether an array is a view from `unmodifiable`, `checked` or `asList`, and holds nothing itself. */
export function isLiveView(array: object): boolean {
  return Reflect.get(array, LIVE_VIEW) === true;
}
