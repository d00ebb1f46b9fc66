import { OrderedMap } from 'perennial-collections';

const tabs = OrderedMap.fromObject({ inbox: 3, drafts: 0 });
tabs.set('inbox', 4); // => OrderedMap {'inbox' => 4, 'drafts' => 0}
tabs.delete('inbox').set('inbox', 4).last(); // => [ 'inbox', 4 ]
tabs.insert(0, 'drafts', 1); // => OrderedMap {'drafts' => 1, 'inbox' => 3}
