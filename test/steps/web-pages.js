// The pages on which the web steps are tried. `say` shows what happened.
import writeXlsxFile from 'write-excel-file/node';

const page = (title, body) =>
  `<html lang="en"><title>${title}</title><script>const say = (text) => (out.textContent = text)</script><main><h1>${title}</h1><p id="out" style="height:2em"></p>${body}</main>`;
const download = (name, content) => async (_request, response) =>
  response.writeHead(200, { 'content-disposition': `attachment; filename="${name}"` }).end(await content());

export const PAGES = {
  '/': page(
    'Home',
    `<h2>Save</h2><button onclick="say('saved')" ondblclick="say('twice')" oncontextmenu="say('menu'); return false" onmouseenter="say('hovered')">Save</button>
    <a href="/orders/7">Order</a> <a href="/orders/8" target="_blank">Elsewhere</a> <button aria-label="Close" onclick="say('closed')">×</button>
    <span data-testid="badge" onclick="say('badge')">3 new</span> <button>Twin</button><button>Twin</button> <button id="off" disabled>Off</button> <p id="ghost" hidden>Boo</p>
    <a href="#" onclick="say('link')">Go</a><button onclick="say('button')">Go</button> <menu>m</menu> <button onclick="say('quoted')">It's "x" ]</button>
    <button onclick="say(prompt('Name?'))">Ask</button> <input aria-label="Keys" onkeydown="say((event.ctrlKey ? 'ctrl ' : '') + event.key)">
    <div id="host"></div><script>host.attachShadow({ mode: 'open' }).innerHTML = '<button onclick="say(\\'shadow\\')">Inside</button>'</script>
    <iframe title="Payment" srcdoc="<button onclick='textContent=&quot;Paid&quot;'>Pay</button>"></iframe>
    <div draggable="true">Card</div><div ondragover="return false" ondrop="say('dropped')">Done pile</div>
    <div onmousedown="window.held = 1">Knob</div><div onmouseup="window.held && say('moved')">Slot</div>
    <button onclick="fetch('/orders/1').then(() => say('online'), () => say('offline'))">Ping</button>
    <button onclick="navigator.mediaDevices.getUserMedia({ video: true, audio: true }).then((s) => say('tracks ' + s.getTracks().length), (e) => say(e.name))">Call</button>
    <button onclick="document.cookie = 'sid=1'; localStorage.who = 'Ada'">Log in</button> <script>say(document.cookie + (localStorage.who ?? ''))</script>
    <p id="far" style="margin-top:3000px">Far</p><script>onscroll = () => say('scrolled')</script>`,
  ),
  '/orders/7': page('Order', '<p class="id">No. 7</p>'),
  '/orders/8': page('Other order', ''),
  '/orders/1': 'ok',
  '/form': page(
    'Form',
    `<form aria-label="Profile"><label>Name * <input value="old" oninput="say('name ' + value)"></label><input placeholder="Age" type="number" value="3">
    <label for="bio">Bio</label><textarea id="bio">old</textarea><label>Country <select><option value="es">Spain<option value="fr">France</select></label>
    <select multiple aria-label="Days"><option selected>Mon<option>Tue<option>Wed</select>
    <fieldset><legend>Size</legend><label><input type="radio" name="size" value="s">Small</label><label><input type="radio" name="size" value="l">Large</label></fieldset>
    <fieldset><legend>Extras</legend><label><input type="checkbox" checked>Milk</label><label><input type="checkbox">Sugar</label></fieldset>
    <label><input type="checkbox" style="display:none">Styled</label><label><input type="checkbox" onclick="return false">Stuck</label>
    <label>Born <input type="date"></label><label>Photo <input type="file" hidden onchange="shown.textContent = files[0].name"></label><i id="shown"></i>
    <div contenteditable aria-label="Notes">old</div><input aria-label="Fixed" readonly><p id="problem">Name is required</p></form><img src="data:,">`,
  ),
  '/list': page(
    'List',
    `<table><tr><th>Name<th>Price<tbody>${[
      ['Ada', '$9'],
      ['Bob', '$10'],
      ['Cy', '$1,200'],
    ]
      .map(
        ([name, price]) =>
          `<tr class="row"><td class="name" lang="en" title="${name}">${name}<td class="price">${price}<td class="unit">kg<td><button onclick="say('view ${name}')">View</button>`,
      )
      .join('')}</table>
    <a href="/a.csv">CSV</a> <a href="/a.xlsx">Excel</a>`,
  ),
  '/feed': page(
    'Feed',
    `<script>let n = 0; const more = () => n < 3 && document.body.insertAdjacentHTML('beforeend', '<p style="height:2000px">Post ' + ++n); onload = more; onscroll = () => setTimeout(more, 30)</script>`,
  ),
  '/a.csv': download('prices.csv', () => '\ufeffName;Price\r\nAda;$9\r\nBob;$10\r\n"Cy";"$1,200"\r\n'),
  '/a.xlsx': download('prices.xlsx', () =>
    writeXlsxFile(
      [
        ['Name', 'Count'],
        ['Ada', 9],
      ].map((row) => row.map((value) => ({ value }))),
    ).toBuffer(),
  ),
};
