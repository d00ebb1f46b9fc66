import { UnsupportedOperationError } from '../../core/errors';

export function refuse(action: string, view: string = 'an unmodifiable'): never {
  throw new UnsupportedOperationError(`Cannot ${action} through ${view} view`);
}
