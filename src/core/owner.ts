/**
 * A builder's token. A node stamped with it is reachable from that builder alone, and is edited in
 * place. Persistent operations pass `null`, which owns nothing, not even nodes stamped `null`.
 */
export type Owner = object | null;

export function owns(owner: Owner, stamp: unknown): boolean {
  return owner !== null && owner === stamp;
}
