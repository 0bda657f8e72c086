// React Aria's dates are groups of parts. React Select's list leaves out what is chosen, and Ant Design's has no roles.
import { parseZonedDateTime } from '@internationalized/date';
import { Select as AntSelect } from 'antd';
import {
  DateField,
  DateInput,
  DateRangePicker,
  DateSegment,
  Group,
  I18nProvider,
  Label,
  TimeField,
} from 'react-aria-components';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import Select from 'react-select';
import { PRIORITIES, root, say } from './say.js';

const OPTIONS = PRIORITIES.map((label) => ({ label, value: label }));

const Parts = ({ as: Field = DateField, name, locale = 'en-US', ...more }) => (
  <I18nProvider locale={locale}>
    <Field onChange={(value) => say(`${name} is ${value}`)} {...more}>
      <Label>{name}</Label>
      <DateInput>{(segment) => <DateSegment segment={segment} />}</DateInput>
    </Field>
  </I18nProvider>
);

function NewestTwo() {
  const [value, setValue] = useState([]);
  return <Chips name="Newest" value={value} onChange={(chosen) => setValue(chosen.slice(-2))} />;
}

const Chips = ({ name, ...more }) => (
  <Select
    isMulti
    aria-label={name}
    isSearchable={false}
    options={OPTIONS}
    defaultValue={[OPTIONS[1]]}
    onChange={(chosen) => say(`${name} are ${chosen.map(({ label }) => label).join(' and ')}.`)}
    {...more}
  />
);

createRoot(root).render(
  <>
    <Parts name="Due" />
    <Parts name="Frist" locale="de-DE" />
    <Parts name="Thai" locale="th-TH" />
    <Parts name="Start" granularity="minute" validationBehavior="aria" />
    <DateRangePicker onChange={(days) => say(`Trip is ${days?.start} to ${days?.end}`)}>
      <Label>Trip</Label>
      <Group>
        {['start', 'end'].map((slot) => (
          <DateInput key={slot} slot={slot}>
            {(segment) => <DateSegment segment={segment} />}
          </DateInput>
        ))}
      </Group>
    </DateRangePicker>
    <Parts
      name="Zoned"
      hideTimeZone
      defaultValue={parseZonedDateTime('2026-03-08T09:30[America/New_York]')}
    />
    <Parts name="Alarm" as={TimeField} />
    <Parts name="Closed" isDisabled />
    <Parts name="Kept" isReadOnly />
    <Chips name="Levels" />
    <Chips name="Searched" isSearchable />
    <NewestTwo />
    {[3, 0].map((most) => (
      <AntSelect
        key={most}
        mode="multiple"
        aria-label={`Shows ${most}`}
        maxTagCount={most}
        showSearch={false}
        style={{ width: 300 }}
        options={OPTIONS}
        defaultValue={['Normal']}
        onChange={(chosen) => say(`Ant has ${chosen.join(' and ')}.`)}
      />
    ))}
    <Chips name="Fixed" components={{ MultiValueRemove: () => null }} />
    <Chips name="Refused" value={[OPTIONS[1]]} />
  </>,
);
