import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { App } from './App';
import { loadCities } from './cities';
import { createStore, searched } from './store';
import './style.css';

const store = createStore(await loadCities());
// Redux Toolkit's checks read all the state once, on the first action. Let that be part of loading.
store.dispatch(searched(''));

createRoot(document.getElementById('root')!).render(
  <Provider store={store}>
    <App />
  </Provider>,
);
