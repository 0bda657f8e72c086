/* global document, location */
import Peer from 'simple-peer/simplepeer.min.js';
import { io } from 'socket.io-client';

const query = new URLSearchParams(location.search);
document.body.innerHTML =
  '<p></p><video id=remote autoplay width=160></video><button>Stop tracks</button><button>Mute</button>';
const [state, video, stop, mute] = document.body.children;
const socket = io({ query: { room: query.get('room') } });

navigator.mediaDevices.getUserMedia({ video: { width: 160, height: 120 }, audio: true }).then((stream) => {
  const peer = new Peer({
    initiator: query.has('calls'),
    stream,
    trickle: false,
    config: { iceServers: [] },
  });
  peer.on('signal', (data) => socket.emit('signal', data));
  peer.on('stream', (remote) => (video.srcObject = remote));
  peer.on('connect', () => (state.textContent = 'In a call'));
  peer.on(
    'iceStateChange',
    (ice) => ice === 'disconnected' && !query.has('careless') && (state.textContent = 'Connection lost'),
  );
  socket.on('signal', (data) => peer.signal(data));
  socket.emitWithAck('join').then(() => (state.textContent ||= 'Ready'));
  stop.onclick = () => stream.getTracks().forEach((track) => track.stop());
  mute.onclick = () => (stream.getAudioTracks()[0].enabled = false);
});
