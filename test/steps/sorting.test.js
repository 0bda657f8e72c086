import { expect, test } from 'vitest';
import { firstOutOfOrder, unknownValuesIn } from '../../dist/steps/web/sorting.js';

const isSorted = (texts, order) => !unknownValuesIn(texts) && firstOutOfOrder(texts, order) === undefined;

test.each([
  [['1,25', '1,5', '10']],
  [['1.25', '1.5', '1,000.5']],
  [['999,90 €', '1.000,00 €', '1 200,5 €']],
  [['5', '1,234', '1,00,000']],
  [['−10', '-$2.50', '$-1', '0.5', '$3']],
  [['1.25 kg', '1.5 kg']],
  [['900 KB', '1.2 MB', '1 GB']],
  [['950', '1.2k', '3M']],
  [['Item 2', 'item 10', 'Zoe']],
  [['2026-01-31', '2026-02-01']],
  [['31/12/2025', '1/2/2026']],
  [['12/31/25', '1/13/26']],
  [['02.01.2026', '01.02.2026']],
  [['Mon, Jan 5, 2026', 'Sun, Feb 1, 2026']],
  [['5 January 2026', '1 April 2026']],
  [['9 AM', '11 AM', '1 PM']],
  [['03.02.25', '02.01.26', '01.03.26']],
  [['12/2024', '02/2025', '01/2026']],
  [['3/1/2026, 9:00 AM EST', '3/1/2026, 1:00 PM EST']],
  [['Feb 1, 2026 - 10:00', 'Apr 1, 2026 - 10:00']],
  [['2026-03-01T10:00:00Z', '2026-03-01T09:00:00-05:00']],
  [['59:30', '1:02:10', '2:00:00']],
  [['Dec 30, 2020', 'Jan 2', 'Mar 4']],
  [['1.2.10', '1.10.11', '2.1.10']],
  [['30 Jan', '2 Feb']],
  [['Dec 2025', 'Apr 2026']],
  [['12:30 AM', '9:05 AM', '1:00 PM']],
  [['1/2/2026 11:00 am', '1/2/2026 1:00 pm']],
  [['', '1.25', '1.5']],
  [['12/31/2025', '01/13/2026', '—', '—']],
  [['Free', '$1.25', '$1.5']],
  [['just now', 'a minute ago', '10 minutes ago', 'about 2 hours ago', 'yesterday', '1 week ago', 'Never']],
  [['Ann', 'Now', 'Zoe']],
  [['450ms', '30s', '2m 10s', '1h 5m', '1 day, 2 hours']],
  [['9 in', '200 ft', '1 mi']],
  [['12 oz', '1 lb']],
  [['500 ml', '1 l']],
  [['4d', '3w', '2mo', '1y']],
  [['900 bps', '100 Kbps', '10 Mbps', '1 Gbps']],
  [['2 days ago', '1 hour ago', 'in 40 minutes', 'in 3 hours', 'in a month']],
  [['500', '40 thousand', '3 million', '1.2 billion']],
  [['Q4 2024', 'Q3 2025', 'Q1 2027']],
  [['▼ 4.0%', '▼ -3.5%', '▼ 2.0%', '▲ 1.0%']],
  [['($300.00)', '($10.00)', '$50.00']],
  [['★☆☆', '★★☆', '★★★']],
  [['Mar 4, 2020', 'Yesterday 10:00 AM', 'Today 9:00 AM', 'Tomorrow']],
  [['1 apple', '2 pears', '10 figs']],
  [['900 MHz', '1.2 GHz']],
  [['800 kB/s', '2 MB/s']],
  [['500 mA', '2 A', '1 kA']],
  [['512 Mi', '2 Gi']],
  [['900 bytes', '1 KB']],
  [['800 µs', '3 ms']],
  [['3 pt', '1 gal']],
  [['30 de diciembre de 2025', '12 de enero de 2026', '3 de abril de 2026']],
  [['mar, 20 ene 2026', 'lun, 2 mar 2026', 'mié, 1 abr 2026']],
  [['28 févr. 2026 à 09:30', '28 févr. 2026 à 14:00', '3 juin 2026 à 08:00', '1 juil. 2026 à 08:00']],
  [['9. März 2026', '1. Oktober 2026']],
  [['20 января 2026 г.', '1 февраля 2026 г.']],
  [['outubro de 2025', 'abril de 2026']],
  [['ahora', 'hace 40 minutos', 'hace 3 horas', 'ayer', 'hace 2 semanas']],
  [['vor 2 Tagen', 'vor 5 Minuten', 'in 1 Stunde']],
  [['30 分前', '2 日前']],
  [['Ayer', 'Hoy', 'Zoe']],
  [['Due Mar 3, 2026', 'Due Apr 1, 2026 (late)']],
  [['Mar 3, 2026 by Zoe', 'Mar 10, 2026 by Ann', 'Jan 1, 2027 by Bob']],
  [['Updated 30 minutes ago by Zoe', 'Updated 2 hours ago by Ann', 'Updated 1 day ago by Bob']],
  [['Creado el 30 de enero de 2026', 'Creado el 2 de abril de 2026']],
  [['31/12/2025 – 02/01/2026', '13/01/2026 – 20/01/2026']],
  [['Price: 1.25', 'Price: 1.5']],
  [['4.25 (80 votes)', '4.5 (2 votes)']],
  [['$900 / month', '$1,200 / month']],
  [['900 MB of 10 GB', '1.5 GB of 10 GB']],
  [['Python 3.9', 'Python 3.12']],
  [['1.9 Setup', '1.10 Usage']],
  [['1 Main St', '1 Oak Rd', '12 Elm St']],
  [['Room 2 East', 'Room 2 West', 'Room 10 East']],
  [['1st', '2nd', '10th']],
  [['2A', '2B', '12A']],
  [['1 item', '2 items']],
  [['Civic 2019', 'Corolla 2015']],
  [['W52 2025', 'W1 2026']],
  [['2025 W52', '2026 W1']],
])('%j is ascending, and not descending', (texts) => {
  expect([
    isSorted(texts, 'ascending'),
    isSorted(texts, 'descending'),
    isSorted(texts.toReversed(), 'descending'),
  ]).toEqual([true, false, true]);
});

test.each([
  [['', '1.5', '1.25'], 2],
  [['', '01/05/2026', '02/05/2025'], 2],
  [['1', 'N/A', '2'], 2],
  [['Zoe', '5', '6', 'Ann'], 3],
  [['Zoe', 'Ann', '5'], 1],
  [['Ann', 'Item 2', 'Bob'], 2],
  [['2 days ago', '5 minutes ago', '10 hours ago'], 1],
  [['1', '2', '4', '3'], 3],
])('%j stops ascending at index %i', (texts, index) => {
  expect(firstOutOfOrder(texts, 'ascending')).toBe(index);
});

test.each([
  [['1 cup', '3 tbsp', ''], 'amounts'],
  [['1 kilometre', '30 metres'], 'amounts'],
  [['1 ha', '30 m²'], 'amounts'],
  [['10 GBP', '20 JPY'], 'amounts'],
  [['20 °C', '30 °F'], 'amounts'],
  [['Fall 2026', 'Spring 2026'], 'dates'],
  [['1 Magh 2082', '3 Poush 2081'], 'dates'],
])('%j are %s that cannot be compared', (texts, expected) => {
  expect(unknownValuesIn(texts)).toBe(expected);
});

test.each('es pt fr de ca da fi pl cs ru el hu tr id he ar hi ja zh'.split(' '))(
  'dates in %s',
  (language) => {
    const days = Array.from({ length: 14 }, (_, month) => new Date(2026, month, 28 - month, 14, 5));
    for (const style of [{ dateStyle: 'long' }, { dateStyle: 'long', timeStyle: 'short', hour12: false }]) {
      const texts = days.map((day) => day.toLocaleString(language, style));
      expect([isSorted(texts, 'ascending'), isSorted(texts.toReversed(), 'ascending')], texts[0]).toEqual([
        true,
        false,
      ]);
    }
  },
);
