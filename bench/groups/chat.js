import { FULL_SIZE, workspaceRows } from '../../test/support/chat.js';
import { CHAT_EDITS, chats, editWork } from '../libraries/chats.js';

/** @type {import('../support/types.js').Group} */
export default {
  title: 'A chat workspace: one edit, and all the views',
  libraries: chats,
  rows: Object.entries(CHAT_EDITS).map(([name, edit]) => ({
    name,
    prepare: (lib, rows) => editWork(lib.store(rows), edit, rows),
  })),
  targets: { worst: 1 },
  warmUpData: () => [
    workspaceRows({ teams: 2, channels: 40, users: 100, posts: 600, accounts: 2 }),
  ],
  data: () => workspaceRows(FULL_SIZE),
};
