import { QueryClient } from '@tanstack/react-query';
import { diff, reconcile, Vector } from 'perennial-collections';

const client = new QueryClient({ defaultOptions: { queries: { structuralSharing: reconcile } } });
const receive = (text: string) => {
  client.setQueryData(['rows'], Vector.from(JSON.parse(text)));
  return client.getQueryData<Vector<{ id: number }>>(['rows'])!;
};

const rows = receive('[{"id":1},{"id":2}]');
receive('[{"id":1},{"id":2}]') === rows; // => true
diff(rows, receive('[{"id":0},{"id":1},{"id":2}]')); // => [ { index: 0, deleteCount: 0, values: [ { id: 0 } ] } ]
