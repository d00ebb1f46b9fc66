import { isObject } from '../../core/kinds';
import type { Fields } from '../containers/container';
import { setField } from '../containers/natives';
import { copyFields } from './contents';
import { NativeDraft } from './native';

/** The draft of a plain object or an array, whose indices are fields like any other. */
export class FieldsDraft extends NativeDraft<Fields> {
  lookUp(source: Fields, key: PropertyKey): unknown {
    return Object.hasOwn(source, key) ? source[key] : this;
  }

  copyOf(source: Fields): Fields {
    return copyFields(source);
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

  override remove(name: PropertyKey): void {
    this.willWrite();
    if (Object.hasOwn(this.outline(), name)) delete this.writable()[name];
  }
}
