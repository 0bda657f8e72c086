import { Button, Checkbox, DatePicker, Dropdown, Form, Modal, Select } from 'antd';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { PEOPLE, PRIORITIES, root, say } from './say.js';

const optionsOf = (names) => names.map((label, value) => ({ label, value }));

function App() {
  const [isOpen, setOpen] = useState(false);
  const items = [
    { key: 'Archive', label: 'Archive' },
    { key: 'Purge', label: 'Purge', disabled: true },
  ];
  return (
    <Form style={{ width: 400 }}>
      <Form.Item label="Priority" name="priority">
        <Select
          options={optionsOf(PRIORITIES)}
          onChange={(index) => say(`Priority is ${PRIORITIES[index]}`)}
        />
      </Form.Item>
      <Form.Item label="Owner" name="owner">
        <Select options={optionsOf(PEOPLE)} onChange={(index) => say(`Owner is ${PEOPLE[index]}`)} />
      </Form.Item>
      <Form.Item label="Due" name="due">
        <DatePicker onChange={(_, text) => say(`Due on ${text}`)} />
      </Form.Item>
      <Checkbox onChange={({ target }) => say(`Notify is ${target.checked}`)}>Notify me</Checkbox>
      <Checkbox disabled>Locked</Checkbox>
      <Dropdown trigger={['click']} menu={{ items, onClick: ({ key }) => say(`Did ${key}`) }}>
        <Button>Actions</Button>
      </Dropdown>
      <Button onClick={() => setOpen(true)}>Delete</Button>
      <Modal
        title="Are you sure?"
        open={isOpen}
        okText="Delete"
        onOk={() => (setOpen(false), say('It is gone'))}
        onCancel={() => setOpen(false)}
      />
    </Form>
  );
}

createRoot(root).render(<App />);
