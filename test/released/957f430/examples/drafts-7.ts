import { HashMap, produce, Vector } from 'perennial-collections';

const shop = { stock: HashMap.fromObject({ figs: { left: 3 } }), sold: Vector.empty<string>() };

const sell = produce((draft: typeof shop, name: string) => {
  const item = draft.stock.get(name);
  if (!item) return;
  item.left--;
  draft.sold.push(name);
});

sell(shop, 'figs'); // => { stock: HashMap {'figs' => { left: 2 }}, sold: Vector ['figs'] }
sell(shop, 'plums') === shop; // => true
