import { UnsupportedOperationError } from '../../core/errors.js';

export function refuse(action: string, view: string = 'an unmodifiable'): never {
  throw new UnsupportedOperationError(`Cannot ${action} through ${view} view`);
}
