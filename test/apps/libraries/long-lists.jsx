/* global location */
import { AllCommunityModule, createGrid, ModuleRegistry } from 'ag-grid-community';
import { Table } from 'antd';
import { createRoot } from 'react-dom/client';
import { TableVirtuoso } from 'react-virtuoso';
import { root } from './say.js';

const KEYS = ['Name', 'State'];
const orders = Array.from({ length: 60 }, (_, index) => ({
  Name: `Order ${index + 1}.`,
  State: index === 49 ? 'Failed' : 'Paid',
}));
const render = (list) => createRoot(root).render(list);

({
  'AG Grid'() {
    ModuleRegistry.registerModules([AllCommunityModule]);
    root.style.height = '400px';
    createGrid(root, { rowClass: 'order', rowData: orders, columnDefs: KEYS.map((field) => ({ field })) });
  },
  'Ant Design': () =>
    render(
      <Table
        virtual
        rowClassName="order"
        rowKey="Name"
        pagination={false}
        scroll={{ x: 600, y: 600 }}
        dataSource={orders}
        columns={KEYS.map((key) => ({ dataIndex: key, title: key, className: key }))}
      />,
    ),
  Virtuoso: () =>
    render(
      <TableVirtuoso
        style={{ height: 400 }}
        data={orders}
        components={{ TableRow: (props) => <tr {...props} className="order" /> }}
        fixedHeaderContent={() => (
          <tr>
            {KEYS.map((key) => (
              <th key={key}>{key}</th>
            ))}
          </tr>
        )}
        itemContent={(_, order) => KEYS.map((key) => <td key={key}>{order[key]}</td>)}
      />,
    ),
})[new URLSearchParams(location.search).get('library')]();
