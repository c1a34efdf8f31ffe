// Leaflet pans, zooms and loads the base map. This connects the reader's gestures to the answers.
const map = L.map('map', {
  crs: data.tiles ? L.CRS.EPSG3857 : L.CRS.Simple, minZoom: data.tiles ? 0 : -4, maxZoom: data.tiles ? 24 : 20,
  zoomSnap: 0, zoomAnimation: false, doubleClickZoom: false, attributionControl: false,
});
if (data.tiles) {
  // Leaflet throws on a name in braces that it does not know, and takes an attribution as HTML.
  const address = data.tiles.replace(/\{(?!(?:[sxyzr]|-y)\})/g, '%7B');
  const credit = document.createElement('span');
  credit.textContent = data.credit;
  L.tileLayer(address, {maxNativeZoom: 19, maxZoom: 24, opacity: 0.75}).addTo(map);
  L.control.attribution({prefix: false}).addAttribution(credit.outerHTML).addTo(map);
}
const [originX, originY, unit] = data.origin;
const onMap = (x, y) => map.unproject([originX + x * unit, originY + y * unit], 0);

let repaintTimer;
function follow(atOnce) {
  const perPixel = map.getZoomScale(map.getZoom(), 0), size = map.getSize();
  const corner = map.getPixelOrigin().add(map.containerPointToLayerPoint([0, 0]));
  view = {
    zoom: unit * perPixel, width: size.x, height: size.y,
    x: originX * perPixel - corner.x, y: originY * perPixel - corner.y,
  };
  clearTimeout(repaintTimer);
  if (atOnce || !stillView) return paintStill();
  paint();
  repaintTimer = setTimeout(paintStill, 150);
}

// Fits a box of the sheet into the window, with at least a margin around it.
function frame([west, north, east, south], margin) {
  map.fitBounds([onMap(west - margin, north - margin), onMap(east + margin, south + margin)],
    {animate: false, padding: [16, 32]});
  follow(true);
}

// Runs an answer, and brings what it shows into view. A choice from afar also zooms in on it.
function present(answer, fromAfar) {
  Object.assign(state, {path: [], shown: [], found: null});
  byId('profile').hidden = true;
  answer();
  const places = [...state.path, ...state.shown].filter(isLocated).map(placeOf).concat(state.found ? [state.found] : []);
  if (places.length === 0 || (!fromAfar && places.every(place => isVisible(toScreen(...place))))) return paintStill();
  // A node that was searched for ends up in the middle, where the keyboard can choose it again.
  const mirrored = state.found ? places.map(([x, y]) => [2 * state.found[0] - x, 2 * state.found[1] - y]) : [];
  const box = places.concat(mirrored).reduce(([west, north, east, south], [x, y]) =>
    [Math.min(west, x), Math.min(north, y), Math.max(east, x), Math.max(south, y)], [Infinity, Infinity, -Infinity, -Infinity]);
  const size = Math.max(box[2] - box[0], box[3] - box[1]);
  frame(box, size ? size / (state.found ? 20 : 3) : 2 * data.range * data.scale);
}

function choose(node, fromAfar) {
  present(() => {
    (shown('failing') ? fail : shown('routing') ? showRoute : trace)(node);
    if (fromAfar && isLocated(node)) state.found = placeOf(node);
  }, fromAfar);
}

// Of some items, the one nearest to a point of the screen and within so many pixels of it, or -1.
function nearest(items, distance, pixels) {
  let best = -1;
  for (const item of items) {
    const gap = distance(item);
    if (gap < pixels) [best, pixels] = [item, gap];
  }
  return best;
}

function distanceToLink({x, y}, link) {
  const [[ax, ay], [bx, by]] = endsOf(link).map(onScreen);
  const share = Math.max(0, Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)));
  return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
}

const distanceTo = ({x, y}, [u, v]) => Math.hypot(view.x + u * view.zoom - x, view.y + v * view.zoom - y);
const nodeAt = (point, pixels, nodes = data.x.keys()) => nearest(nodes, node => distanceTo(point, placeOf(node)), pixels);

// A marked site wins over the nodes under its symbol, and a node over the links that end at it.
function click({containerPoint: point}) {
  const relay = shown('relays') ? nearest(data.relays.keys(), index => distanceTo(point, data.relays[index]), 10) : -1;
  if (relay >= 0) return present(() => showRelay(relay));
  const link = shown('failing') ? -1 : nearest(allLinks.filter(isDrawn), one => distanceToLink(point, one), 6);
  const node = [nodeAt(point, 9, markedSites), nodeAt(point, link < 0 ? 20 : 7)].find(one => one >= 0);
  if (node !== undefined) choose(node);
  else if (link >= 0) present(() => showLink(link));
}

function hover({containerPoint, originalEvent}) {
  const node = state.hovered = nodeAt(containerPoint, 7), tip = byId('tip');
  tip.hidden = node < 0;
  if (node >= 0) {
    tip.textContent = `${data.names[node]}\n${roleOf(node)}, ${count(neighbours[node].length, 'link')}`
      + (rangeOf(node) ? `, ${data.coverage ? 'usual ' : ''}range ${lengthText(rangeOf(node))}` : '')
      + (data.separated[node] ? `\nIts failure cuts off ${data.separated[node]}` : '');
    tip.style.left = Math.min(originalEvent.clientX + 14, innerWidth - tip.offsetWidth) + 'px';
    tip.style.top = Math.min(originalEvent.clientY + 14, innerHeight - tip.offsetHeight) + 'px';
  }
  paint();
}

// The relays of a plan are searched after the nodes.
const searched = data.names.concat(data.relays.map((_, index) => relayName(index)));
function matches(text) {
  const wanted = text.trim().toLowerCase();
  const where = test => [...searched.keys()].filter(index => test(searched[index].toLowerCase()));
  return wanted ? where(name => name === wanted).concat(where(name => name !== wanted && name.includes(wanted))) : [];
}

function find(event) {
  event.preventDefault();
  const [index] = matches(byId('name').value);
  if (index === undefined) say('No node has such a name.');
  else if (index < data.names.length) choose(index, true);
  else present(() => showRelay(index - data.names.length), true);
}

// Each entry is a text, and the answer that a click on it gives.
function fillList(id, entries) {
  byId(id).querySelector('ol').replaceChildren(...entries.map(([text, answer]) => {
    const item = document.createElement('li'), button = item.appendChild(document.createElement('button'));
    button.textContent = text;
    button.onclick = () => present(answer, true);
    return item;
  }));
  if (entries.length === 0) byId(id).querySelector('ol').textContent = 'None.';
}

function fillLists() {
  byId('sites').hidden = !data.trees;
  fillList('sites', [...gateways, ...[...newSites].filter(node => !gateways.has(node))]
    .sort((a, b) => gateways.has(b) - gateways.has(a) || loads[b] - loads[a])
    .map(node => [`${data.names[node]}: ${roleOf(node)}, ${count(loads[node], 'node')}`, () => showRoute(node)])
    .concat(data.relays.map((_, index) => [`${relayName(index)}: relay to add`, () => showRelay(index)])));
  fillList('weakest', allLinks.filter(link => !Number.isNaN(meritOf(link)) && (!data.trees || routesOver(link)))
    .sort((a, b) => meritOf(a) - meritOf(b)).slice(0, 10)
    .map(link => [`${endsOf(link).map(end => data.names[end]).join(' to ')}: ${measure.name} ${measureText(measure.value(link))}`,
      () => showLink(link)]));
  // Trying the failures takes a while on a large map, so it waits until the list is opened.
  byId('riskiest').addEventListener('toggle', () => fillList('riskiest', riskiestNodes().map(([node, lost]) =>
    [`${data.names[node]}: ${count(lost, 'node')} lost`, () => {
      byId('failing').checked = true;
      state.failed = new Set([node]);
      showFailures();
    }])), {once: true});
}

function fillLegend() {
  const entries = currentStyle().legend.concat(data.coverage && shown('coverage') ? coverageLegend : []);
  byId('legend').replaceChildren(...entries.map(([background, text]) => {
    const line = document.createElement('div');
    line.appendChild(document.createElement('i')).style.background = background;
    line.append(text);
    return line;
  }));
}

state.worstPath = data.worstPair.length ? shortestPath(...data.worstPair, new Set()) : [];
const layers = {
  relays: data.relays.length + newSites.size, gateways: data.gateways.length, crossings: data.crossings.length,
  obstacles: data.areas || data.walls, relief: data.relief, holes: data.holes, grid: data.grid,
  routing: data.trees, spare: data.trees, coverage: data.coverage,
};
for (const [layer, content] of Object.entries(layers)) byId(layer).parentNode.hidden = !content;
byId('routing').checked = Boolean(data.trees);
byId('worst').checked = !data.trees;
byId('byQuality').nextSibling.textContent = `Colour the links by ${measure.name}`;
const tallest = data.histogram.reduce((a, b) => Math.max(a, b), 1);
data.histogram.forEach((pairs, i) => {
  const row = byId('histogram').insertRow();
  row.insertCell().textContent = i + 1;
  row.insertCell().appendChild(document.createElement('div')).style.width = 100 * pairs / tallest + '%';
  row.insertCell().textContent = pairs.toLocaleString('en');
});
fillLists();
fillLegend();

map.on('move', () => follow(false));
// Until the reader moves the map, it goes on fitting the window.
let untouched = true;
for (const type of ['pointerdown', 'wheel', 'keydown', 'click', 'submit']) {
  document.addEventListener(type, () => { untouched = false; }, {capture: true, passive: true});
}
const wholeSheet = [0, 0, data.width, data.height];
const bulkSize = Math.max(data.bulk[2] - data.bulk[0], data.bulk[3] - data.bulk[1]);
const frameBulk = () => data.world || !bulkSize ? frame(wholeSheet, 0) : frame(data.bulk, bulkSize / 50);
new ResizeObserver(() => {
  if (byId('map').clientWidth === stillView.width && byId('map').clientHeight === stillView.height) return;
  map.invalidateSize({animate: false});
  if (untouched) frameBulk();
  else follow(true);
}).observe(byId('map'));
map.on('click', click);
map.on('mousemove', hover);
map.on('mouseout', () => { byId('tip').hidden = true; });
map.on('keydown', ({originalEvent}) => {
  if (originalEvent.key === 'Enter' && originalEvent.target === byId('map')) choose(nodeAt(map.getSize().divideBy(2), Infinity));
});
byId('find').onsubmit = find;
byId('name').oninput = () =>
  byId('matches').replaceChildren(...matches(byId('name').value).slice(0, 20).map(index => new Option(searched[index])));
byId('reset').onclick = () => frame(wholeSheet, 0);
document.querySelectorAll('[type=checkbox]').forEach(box => {
  box.onchange = () => {
    fillLegend();
    paintStill();
  };
});
frameBulk();
relief.onload = paintStill;
if (data.relief) relief.src = data.relief;
