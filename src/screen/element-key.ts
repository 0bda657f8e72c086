/** Under this key, WebDriver gives an element's id. */
export const ELEMENT_KEY = 'element-6066-11e4-a52e-4f735466cecf';
