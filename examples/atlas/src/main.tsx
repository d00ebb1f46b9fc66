import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { App } from './App';
import { meter, opening, startOver } from './saving';
import { actions, createStore } from './store';
import './style.css';

const root = createRoot(document.getElementById('root')!);
const progress = setInterval(() => {
  const read = meter.bytes > 0 ? ` ${(meter.bytes / 1e6).toFixed(1)} MB read` : '';
  root.render(
    <p className="loading">
      <progress /> Loading the cities…{read}
    </p>,
  );
}, 50);

try {
  const journal = await opening.finally(() => clearInterval(progress));
  const store = createStore(journal.state);
  // Redux Toolkit's checks read all the state once, on the first action. Let that be part of loading.
  store.dispatch(actions.searched(''));
  root.render(<Provider store={store} children={<App journal={journal} />} />);
} catch (error) {
  root.render(
    <p role="alert">
      {`Cannot load. ${error}`} <button onClick={startOver}>Start over</button>
    </p>,
  );
}
