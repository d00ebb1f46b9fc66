import { createTransform } from 'redux-persist';
import { decode, encode, parse } from 'perennial-collections/json';

const transform = createTransform(encode, (data, _key, stored: Record<string, string>) =>
  stored._persist.startsWith('"') ? parse(data as string) : decode(data),
);

transform.out('[1]', 'ids', { _persist: '"{}"' }); // => [ 1 ]
transform.out('[1]', 'title', { _persist: '{}' }); // => '[1]'
