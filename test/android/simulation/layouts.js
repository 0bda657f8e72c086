// Screens in the shapes that UiAutomator2 dumps for Material Components and Jetpack Compose. A deep link such as
// app://tabs opens one. `inside` names a view's parent, and `opens` the screen that a tap leads to.
const noId = { 'resource-id': '' };
const group = (name, inside, more) => ({ class: name, inside, ...noId, ...more });

const tab = (title, selected) => ({
  [`tab${title}`]: group('android.widget.LinearLayout', 'strip', {
    'content-desc': title,
    clickable: !selected,
    selected,
  }),
  [`title${title}`]: { text: title, inside: `tab${title}`, selected, ...noId },
});

const chat = (name) => ({
  [`chat${name}`]: group('android.view.ViewGroup', 'chats', { clickable: true, 'content-desc': name }),
  [`name${name}`]: { text: name, inside: `chat${name}`, 'resource-id': 'app:id/name' },
  [`remove${name}`]: group('android.widget.ImageButton', `chat${name}`, {
    clickable: true,
    'content-desc': 'Remove',
    opens: 'dialog',
  }),
});

export const LAYOUTS = {
  tabs: () => ({
    tabs: { class: 'android.widget.HorizontalScrollView' },
    strip: group('android.widget.LinearLayout', 'tabs'),
    ...tab('Chats', true),
    ...tab('Calls', false),
    // A TextInputLayout repeats its field's hint.
    searchLayout: { class: 'android.widget.LinearLayout', text: 'Search' },
    searchFrame: group('android.widget.FrameLayout', 'searchLayout'),
    search: { class: 'android.widget.EditText', hint: 'Search', inside: 'searchFrame', clickable: true },
    searchIcon: {
      class: 'android.widget.ImageButton',
      'content-desc': 'Clear text',
      'resource-id': 'app:id/text_input_end_icon',
      inside: 'searchFrame',
      clickable: true,
      checkable: true,
      checked: false,
    },
    chats: { class: 'androidx.recyclerview.widget.RecyclerView' },
    ...chat('Ada'),
    ...chat('Bob'),
  }),
  // Only the window in front is dumped, and a dialog's buttons have Android's own ids.
  dialog: () => ({
    parentPanel: { class: 'androidx.appcompat.widget.LinearLayoutCompat' },
    question: { text: 'Remove this chat?', inside: 'parentPanel', 'resource-id': 'android:id/message' },
    buttonPanel: { class: 'android.widget.ScrollView', inside: 'parentPanel' },
    confirm: {
      class: 'android.widget.Button',
      text: 'Remove',
      inside: 'buttonPanel',
      clickable: true,
      'resource-id': 'android:id/button1',
      opens: 'tabs',
    },
  }),
  // A control's state is on the outer node, and its words on children. A test tag is an id with no package.
  compose: () => ({
    root: group('androidx.compose.ui.platform.ComposeView'),
    email: group('android.widget.EditText', 'root', { clickable: true }),
    emailDescription: group('android.view.View', 'email', { 'content-desc': 'Email address' }),
    emailLabel: { text: 'Email', inside: 'email', ...noId },
    remember: group('android.view.View', 'root', { clickable: true, checkable: true, checked: false }),
    rememberText: { text: 'Remember me', inside: 'remember', ...noId },
    submit: group('android.view.View', 'root', { clickable: true, 'resource-id': 'submit_tag' }),
    submitText: { text: 'Sign in', inside: 'submit', ...noId },
    submitRole: group('android.widget.Button', 'submit'),
    ride: group('android.view.View', 'root', { clickable: true }),
    rideIcon: group('android.view.View', 'ride', { 'content-desc': 'Bike' }),
    rideText: { text: 'Bike', inside: 'ride', ...noId },
    locked: group('android.view.View', 'root', { clickable: true, enabled: false }),
    lockedText: { text: 'Pay', inside: 'locked', ...noId },
  }),
  ...Object.fromEntries(
    Object.entries({ blue: '0 0 200', green: '0 150 0' }).map(([name, color]) => [
      name,
      () => ({
        swatch: { bounds: '[20,80][180,160]', color },
        clock: { bounds: '[20,180][100,210]', color: 'changing' },
        note: {
          class: 'android.widget.EditText',
          hint: 'Note',
          clickable: true,
          bounds: '[20,240][180,290]',
          color: '230 230 230',
        },
      }),
    ]),
  ),
  // A snackbar is first in the dump, and drawn last.
  covered: () => {
    const control = (text, bounds, more) => ({
      class: 'android.widget.Button',
      text,
      bounds,
      clickable: true,
      inside: 'root',
      ...more,
    });
    return {
      root: group('android.widget.FrameLayout', undefined, { bounds: '[0,0][1000,2000]' }),
      snackbar: control('Undo', '[0,1800][1000,2000]', { 'drawing-order': 9 }),
      pay: control('Pay', '[0,1850][1000,1950]'),
      order: control('Order 17', '[0,1500][1000,1700]'),
      add: control('Add', '[400,1550][600,1750]'),
      card: control('Card', '[0,100][1000,300]'),
      like: control('Like', '[450,150][550,250]', { inside: 'card' }),
    };
  },
  // Flutter has no texts, only descriptions, and joins those of one control.
  flutter: () => ({
    title: group('android.view.View', undefined, { 'content-desc': 'Inbox' }),
    status: group('android.view.View', undefined, { 'content-desc': 'Loading…' }),
    ...Object.fromEntries(
      ['Inbox', 'Sent'].map((name, index) => [
        `tab${name}`,
        group('android.widget.Button', undefined, {
          clickable: true,
          'content-desc': `${name}\nTab ${index + 1} of 2`,
        }),
      ]),
    ),
  }),
  // A sheet that never comes to rest.
  sliding: () => {
    let top = 0;
    const accept = {
      class: 'android.widget.Button',
      text: 'Accept',
      clickable: true,
      get bounds() {
        return `[0,${++top}][1000,${top + 100}]`;
      },
    };
    return { accept };
  },
  // It takes the phone over a second to dump this one.
  slow: () => ({ slow: { text: 'Map' } }),
  splash: () => ({ logo: group('android.widget.ImageView') }),
  shade: () => ({ notification: { text: 'Ada wrote', package: 'com.android.systemui' } }),
};
