/** The builder behind each checked view of one, so that a cursor can read it directly. */
export const guardedBuilders = /*@__PURE__*/ new WeakMap<object, object>();
