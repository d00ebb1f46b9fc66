import { isCollection, isObject, isTypedArray } from '../../core/kinds.js';

/** A container's kind. It is read from the class name, so that no collection is imported. */
interface SourceKind {
  readonly kind: 'list' | 'map' | 'set';
  readonly origin: 'native' | 'typed' | 'collection' | 'builder';
}

export function sourceKindOf(source: unknown): SourceKind | undefined {
  if (Array.isArray(source)) return { kind: 'list', origin: 'native' };
  if (isTypedArray(source)) return { kind: 'list', origin: 'typed' };
  const name = isObject(source) ? String(source[Symbol.toStringTag]) : '';
  const kind = /Map/.test(name) ? 'map' : /Set/.test(name) ? 'set' : 'list';
  if (isCollection(source)) return { kind, origin: 'collection' };
  if (/^(Map|Set)$/.test(name)) return { kind, origin: 'native' };
  return /^(Vector|(Hash|Ordered|Sorted)\w+)Builder$/.test(name)
    ? { kind, origin: 'builder' }
    : undefined;
}
