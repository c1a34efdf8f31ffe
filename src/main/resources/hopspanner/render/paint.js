// Paints the network on one canvas. A Leaflet layer for each node would not stay smooth at 50,000.
const canvas = byId('network');
const shapes = Object.fromEntries(['relayLinks', 'graticule', 'grid', 'holes', 'areas', 'walls']
  .map(name => [name, new Path2D(data[name])]));
const relief = new Image();
const markedSites = [...new Set([...gateways, ...newSites])].filter(isLocated);

// The network is painted once into `still`. While the view moves, that image is moved with it.
const still = document.createElement('canvas');
const state = {hovered: -1, found: null, chosen: [], path: [], shown: [], worstPath: [], failed: new Set(), cutOff: []};
let view, stillView;

const toScreen = (x, y) => [view.x + x * view.zoom, view.y + y * view.zoom];
const placeOf = node => [data.x[node], data.y[node]];
const onScreen = node => toScreen(data.x[node], data.y[node]);
const isVisible = ([x, y]) => x > -9 && y > -9 && x < view.width + 9 && y < view.height + 9;

function lengthText(length) {
  const round = value => Number(value.toPrecision(4));
  if (!data.metres) return String(round(length));
  return length < 1000 ? round(length) + ' m' : round(length / 1000) + ' km';
}

function circle(x, y, radius) {
  const path = new Path2D();
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

function paintStill() {
  still.width = canvas.width = Math.max(1, view.width * devicePixelRatio);
  still.height = canvas.height = Math.max(1, view.height * devicePixelRatio);
  const pen = still.getContext('2d');
  const least = data.x.length > 5000 ? 0.45 : 1.5;
  const dot = Math.max(least, Math.min(data.gateways.length ? 3.5 : 5, data.range * data.scale * view.zoom / 22));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.save();
  pen.transform(view.zoom, 0, 0, view.zoom, view.x, view.y);
  const stroke = (shape, name, width) => {
    pen.strokeStyle = colour(name);
    pen.lineWidth = width / view.zoom;
    pen.stroke(shapes[shape]);
  };
  if (shown('relief') && relief.naturalWidth) {
    pen.globalAlpha = data.tiles ? 0.5 : 1;
    pen.drawImage(relief, 0, 0, data.width, data.height);
    pen.globalAlpha = 1;
  }
  if (coverageImage && shown('coverage')) pen.drawImage(coverageImage, ...data.coverage.box);
  if (shown('obstacles')) {
    pen.fillStyle = colour('obstacles');
    pen.fill(shapes.areas);
    stroke('walls', 'walls', 2);
  }
  pen.fillStyle = colour('holes');
  if (shown('holes')) pen.fill(shapes.holes, 'evenodd');
  stroke('graticule', 'grid', 0.6);
  if (shown('grid')) stroke('grid', 'grid', 0.6);
  // Lines of at most one device pixel take the browser's fast way.
  const width = Math.min(data.x.length > 5000 ? 0.99 / devicePixelRatio : 1.4, 0.25 + dot / 3);
  for (const kind of shown('spare') ? ['spare', 'routes'] : ['routes']) {
    pen.lineWidth = width / view.zoom;
    for (const group of currentStyle().groups) {
      pen.strokeStyle = group.colour;
      pen.stroke(group[kind]);
    }
  }
  pen.setLineDash([5 / view.zoom, 3 / view.zoom]);
  if (shown('relays')) stroke('relayLinks', 'relays', 1.5);
  pen.restore();
  const visible = [...data.x.keys()].filter(node => isVisible(onScreen(node)));
  paintNodes(pen, visible, dot);
  if (shown('worst')) paintPath(pen, state.worstPath, 'worst');
  paintMarks(pen);
  if (shown('labels')) paintLabels(pen, visible);
  stillView = view;
  paint();
}

function paintNodes(pen, visible, dot) {
  const {nodeColour} = currentStyle();
  let current;
  for (const attached of [1, 0]) {
    const half = attached ? 0.7 * dot : dot;
    for (const node of visible.filter(node => data.attached[node] === attached)) {
      const [x, y] = onScreen(node);
      if (current !== nodeColour(node)) pen.fillStyle = current = nodeColour(node);
      if (attached || dot < 1.2) pen.fillRect(x - half, y - half, 2 * half, 2 * half);
      else pen.fill(circle(x, y, dot));
    }
  }
}

// Gateways and new sites come first, and other nodes only once few are in view. No name covers another.
function paintLabels(pen, visible) {
  const named = node => [data.names[node], onScreen(node)];
  const labels = markedSites.map(named).concat(data.relays.map((place, index) => [relayName(index), toScreen(...place)]))
    .filter(([, place]) => isVisible(place)).slice(0, 300).concat(visible.length < 80 ? visible.map(named) : []);
  const taken = [];
  Object.assign(pen, {font: '12px system-ui, sans-serif', fillStyle: '#000', strokeStyle: '#fff', lineWidth: 3, lineJoin: 'round'});
  for (const [name, [x, y]] of labels) {
    const text = name.length > 24 ? '…' + name.slice(-22) : name, width = pen.measureText(text).width;
    const left = x + 9 + width > view.width ? x - 9 - width : x + 9;
    if (taken.some(([from, to, line]) => left < to && from < left + width && Math.abs(y - line) < 14)) continue;
    taken.push([left, left + width, y]);
    pen.strokeText(text, left, y + 4);
    pen.fillText(text, left, y + 4);
  }
}

function paintMarks(pen) {
  const size = Math.max(0.6, Math.min(1, data.range * data.scale * view.zoom / 25));
  const mark = (places, outline, line, width, fill) => {
    pen.strokeStyle = line;
    pen.lineWidth = width;
    for (const [x, y] of places.filter(isVisible)) {
      const path = new Path2D();
      path.addPath(new Path2D('M0 0' + outline), new DOMMatrix([size, 0, 0, size, x, y]));
      pen.fillStyle = fill ?? 'transparent';
      pen.fill(path);
      pen.stroke(path);
    }
  };
  const nodes = list => [...list].filter(isLocated).map(onScreen);
  const places = list => list.map(place => toScreen(...place));
  const cross = size => `m${-size} ${-size}l${2 * size} ${2 * size}m0 ${-2 * size}l${-2 * size} ${2 * size}`;
  if (shown('crossings')) mark(places(data.crossings), cross(5), '#000', 2);
  if (shown('critical')) {
    mark(nodes([...data.x.keys()].filter(node => data.separated[node])), 'm-7 0l7-7l7 7l-7 7z', colour('critical'), 2);
  }
  if (shown('relays')) mark(places(data.relays).concat(nodes(markedSites.filter(node => !gateways.has(node)))), 'm0-9l8 15h-16z', '#fff', 1.2, colour('relays'));
  if (shown('gateways')) mark(nodes(data.gateways), 'm-6-6h12v12h-12z', '#000', 3 * size, '#fff');
  mark(nodes(state.cutOff), 'm-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0', '#fff', 1, '#000');
  mark(nodes(state.failed), cross(7), colour('critical'), 4);
}

function paintPath(pen, path, name) {
  pen.beginPath();
  path.forEach((node, i) => {
    if (!isLocated(node)) return;
    const breaks = i > 0 && (!isLocated(path[i - 1])
      || (data.world && Math.abs(data.x[node] - data.x[path[i - 1]]) > data.width / 3));
    pen[breaks ? 'moveTo' : 'lineTo'](...onScreen(node));
  });
  // A white edge sets the path off from links of any colour.
  for (const [line, width] of [['#fff', 6], [colour(name), 3]]) {
    Object.assign(pen, {strokeStyle: line, lineWidth: width});
    pen.stroke();
  }
  for (const end of [path[0], path.at(-1)].filter(isLocated)) pen.stroke(circle(...onScreen(end), 6));
}

function paint() {
  const pen = canvas.getContext('2d');
  const factor = view.zoom / stillView.zoom;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(still, view.x - stillView.x * factor, view.y - stillView.y * factor,
    stillView.width * factor, stillView.height * factor);
  paintPath(pen, state.path, data.trees ? 'worst' : 'chosen');
  if (state.found) pen.stroke(circle(...toScreen(...state.found), 13));
  const pixels = data.scale * view.zoom;
  if (state.hovered >= 0) {
    pen.fillStyle = '#0002';
    pen.fill(circle(...onScreen(state.hovered), Math.min(1e5, rangeOf(state.hovered) * pixels)));
  }
  const most = Math.min(280, view.width / 2);
  const power = 10 ** Math.floor(Math.log10(most / pixels));
  const length = ([5, 2].find(step => step * power * pixels <= most) ?? 1) * power;
  byId('scale').style.width = length * pixels + 'px';
  byId('scale').textContent = lengthText(length) + (data.world ? ' at the equator' : '');
}
