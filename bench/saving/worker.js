// Runs what the main process asks for.
import { fillJournal, timeOpening, timeWholeSave } from './cycle.js';
import { timeEdits } from './edits.js';
import { timeIndexedDb, timeLevel } from './engines.js';
import { measureHistory } from './history.js';

const commands = {
  ...{ fillJournal, timeOpening, timeWholeSave },
  ...{ timeEdits, timeIndexedDb, timeLevel, measureHistory },
};

process.on('message', async ([command, job]) =>
  process.send({ reply: await commands[command](job) }),
);
