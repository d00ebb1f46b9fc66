import { isObject } from '../../core/kinds';
import type { Container, Fields } from '../containers/container';
import { copyOf, OBJECT, setField } from '../containers/natives';
import { NativeDraft } from './native';

/** The draft of a plain object or an array, whose indices are fields like any other. */
export class FieldsDraft extends NativeDraft<Fields> {
  get container(): Container {
    return OBJECT;
  }

  copyOf(source: Fields): Fields {
    return Array.isArray(source) ? (source.slice() as object as Fields) : copyOf(source);
  }

  store(copy: Fields, key: PropertyKey, child: unknown): void {
    if (key === 'length') copy.length = child;
    else setField(copy, key, child);
  }

  read(name: PropertyKey): unknown {
    const source = this.copy ?? this.base;
    const value = source[name];
    return isObject(value) && Object.hasOwn(source, name) ? this.child(name, value) : value;
  }

  override write(name: PropertyKey, value: unknown): void {
    this.put(name, value);
  }

  override remove(name: PropertyKey): void {
    this.willWrite();
    if (Object.hasOwn(this.outline(), name)) delete (this.copy ??= this.copyOf(this.base))[name];
  }
}
