// What `@faker-js/faker` resolves to for a project that uses it without declaring it.
import { Faker, faker as english } from '@faker-js/faker';
import { withVersion6Names } from '../faker6.js';

export * from '@faker-js/faker';
export const faker: Faker = withVersion6Names(new Faker({ locale: english.rawDefinitions }));
export default faker;
