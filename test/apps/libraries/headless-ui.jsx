import * as UI from '@headlessui/react';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { PEOPLE, PRIORITIES, root, say } from './say.js';

const PANEL = { background: 'white', border: '1px solid', '--anchor-max-height': '150px' };
const BOX = { display: 'inline-block', width: 16, height: 16, border: '1px solid' };

function App() {
  const [isOpen, setOpen] = useState(false);
  const [query, setQuery] = useState('');
  return (
    <>
      <UI.Field>
        <UI.Label>Priority</UI.Label>
        <UI.Listbox defaultValue="Low" onChange={(name) => say(`Priority is ${name}`)}>
          <UI.ListboxButton>{({ value }) => value}</UI.ListboxButton>
          <UI.ListboxOptions anchor="bottom" style={PANEL}>
            {PRIORITIES.map((name) => (
              <UI.ListboxOption key={name} value={name}>
                {name}
              </UI.ListboxOption>
            ))}
          </UI.ListboxOptions>
        </UI.Listbox>
      </UI.Field>
      <UI.Field>
        <UI.Label>Owner</UI.Label>
        <UI.Combobox onChange={(name) => say(`Owner is ${name}`)}>
          <UI.ComboboxInput onChange={({ target }) => setQuery(target.value)} />
          <UI.ComboboxOptions anchor="bottom" style={PANEL}>
            {PEOPLE.filter((name) => name.includes(query)).map((name) => (
              <UI.ComboboxOption key={name} value={name}>
                {name}
              </UI.ComboboxOption>
            ))}
          </UI.ComboboxOptions>
        </UI.Combobox>
      </UI.Field>
      <UI.Field>
        <UI.Label>Due</UI.Label>
        <UI.Input type="date" onChange={({ target }) => say(`Due on ${target.value}`)} />
      </UI.Field>
      <UI.Field>
        <UI.Checkbox style={BOX} onChange={(checked) => say(`Notify is ${checked}`)} />
        <UI.Label>Notify me</UI.Label>
      </UI.Field>
      <UI.Field disabled>
        <UI.Checkbox style={BOX} />
        <UI.Label>Locked</UI.Label>
      </UI.Field>
      <UI.Menu>
        <UI.MenuButton>Actions</UI.MenuButton>
        <UI.MenuItems anchor="bottom" style={PANEL}>
          <UI.MenuItem as="div" onClick={() => say('Did Archive')}>
            Archive
          </UI.MenuItem>
          <UI.MenuItem as="div" disabled>
            Purge
          </UI.MenuItem>
        </UI.MenuItems>
      </UI.Menu>
      <button onClick={() => setOpen(true)}>Delete</button>
      <UI.Dialog open={isOpen} onClose={setOpen}>
        <UI.DialogPanel style={{ ...PANEL, position: 'fixed', top: '40%', left: '40%' }}>
          <UI.DialogTitle>Are you sure?</UI.DialogTitle>
          <button onClick={() => (setOpen(false), say('It is gone'))}>Delete</button>
        </UI.DialogPanel>
      </UI.Dialog>
    </>
  );
}

createRoot(root).render(<App />);
