/**
 * A builder's ownership token. A node that stores it is reachable only from that builder, which
 * edits it in place. Persistent operations pass `null`, which never owns a node.
 */
export type Owner = object | null;

export function owns(owner: Owner, stamp: unknown): boolean {
  return owner !== null && owner === stamp;
}
