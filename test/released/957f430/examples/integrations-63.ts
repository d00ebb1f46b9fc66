import { dehydrate, hydrate, QueryClient } from '@tanstack/react-query';
import * as devalue from 'devalue';
import superjson from 'superjson';
import { isCollection, Vector } from 'perennial-collections';
import { decode, encode } from 'perennial-collections/json';

const page = { ids: Vector.of(1, 2) };

superjson.registerCustom<unknown, any>(
  { isApplicable: isCollection, serialize: encode, deserialize: decode },
  'perennial',
);
superjson.parse(superjson.stringify(page)); // => { ids: Vector [1, 2] }

const text = devalue.stringify(page, { perennial: (value) => isCollection(value) && encode(value) });
devalue.parse(text, { perennial: decode }); // => { ids: Vector [1, 2] }

const defaultOptions = { dehydrate: { serializeData: encode }, hydrate: { deserializeData: decode } };
const [server, browser] = [new QueryClient({ defaultOptions }), new QueryClient({ defaultOptions })];
server.setQueryData(['page'], page);
hydrate(browser, JSON.parse(JSON.stringify(dehydrate(server))));
browser.getQueryData(['page']); // => { ids: Vector [1, 2] }
