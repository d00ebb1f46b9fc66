/** Maps each `checked` view of a builder to the builder, which a cursor reads directly. */
export const guardedBuilders = /*@__PURE__*/ new WeakMap<object, object>();
