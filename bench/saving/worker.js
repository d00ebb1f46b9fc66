// Runs what the main process asks for.
import { fillJournal, timeOpening, timeWholeSave } from './cycle.js';
import { timeEdits } from './edits.js';
import { timeIndexedDb, timeLevel, timeTwoTabs } from './engines.js';
import { measureHistory } from './history.js';

const commands = {
  ...{ fillJournal, timeOpening, timeWholeSave },
  ...{ timeEdits, timeIndexedDb, timeLevel, timeTwoTabs, measureHistory },
};

process.on('message', async ([command, job]) =>
  process.send({ reply: await commands[command](job) }),
);
