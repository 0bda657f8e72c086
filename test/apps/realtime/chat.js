/* global document, location */
import { io } from 'socket.io-client';

const query = new URLSearchParams(location.search);
document.body.innerHTML = '<p id=state></p><ul></ul><input aria-label=Message><button>Send</button>';
const [state, list, input, button] = document.body.children;
const socket = io({
  query: { room: query.get('room') },
  reconnection: !query.has('noReconnect'),
  reconnectionDelay: 100,
  reconnectionDelayMax: 300,
});
socket.on('connect', () => (state.textContent = 'Connected'));
socket.on('disconnect', () => (state.textContent = 'Disconnected'));
socket.on('message', (text) => (list.appendChild(document.createElement('li')).textContent = text));
button.onclick = () => socket.send(input.value);
