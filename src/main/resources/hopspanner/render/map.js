'use strict';
const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const canvas = byId('map');
const styles = getComputedStyle(document.documentElement);
const colour = name => styles.getPropertyValue('--' + name);
const shapes = Object.fromEntries(
  ['backbone', 'attachments', 'graticule', 'grid', 'holes'].map(name => [name, new Path2D(data[name])]));
const neighbours = data.x.map(() => []);
for (let i = 0; i < data.links.length; i += 2) {
  neighbours[data.links[i]].push(data.links[i + 1]);
  neighbours[data.links[i + 1]].push(data.links[i]);
}
const worstPath = data.worstPair.length ? shortestPath(...data.worstPair) : [];

// The network is painted once into `still`. While the view moves, that image is moved with it.
const still = document.createElement('canvas');
let view, stillView, repaintTimer, drag, dragged, hovered = -1, chosen = [], chosenPath = [];

function onScreen(node) {
  return [view.x + data.x[node] * view.zoom, view.y + data.y[node] * view.zoom];
}

function shortestPath(from, to) {
  const previous = new Map([[from, -1]]);
  for (const node of previous.keys()) {
    if (previous.has(to)) break;
    for (const next of neighbours[node]) if (!previous.has(next)) previous.set(next, node);
  }
  const path = [];
  for (let node = to; previous.has(node); node = previous.get(node)) path.push(node);
  return path;
}

function lengthText(length) {
  if (!data.metres) return String(length);
  return length < 1000 ? length + ' m' : length / 1000 + ' km';
}

function paintStill() {
  still.width = canvas.width;
  still.height = canvas.height;
  const pen = still.getContext('2d');
  const dot = Math.max(0.45, Math.min(5, data.range * data.scale * view.zoom / 22));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.save();
  pen.transform(view.zoom, 0, 0, view.zoom, view.x, view.y);
  const stroke = (shape, name, width) => {
    pen.strokeStyle = colour(name);
    pen.lineWidth = width / view.zoom;
    pen.stroke(shapes[shape]);
  };
  pen.fillStyle = colour('holes');
  if (byId('holes').checked) pen.fill(shapes.holes, 'evenodd');
  stroke('graticule', 'grid', 0.6);
  if (byId('grid').checked) stroke('grid', 'grid', 0.6);
  // Lines of at most one device pixel take the browser's fast way.
  const width = Math.min(data.x.length > 5000 ? 0.99 / devicePixelRatio : 1.4, 0.25 + dot / 3);
  stroke('attachments', 'attached', width);
  stroke('backbone', 'backbone', width);
  pen.restore();
  paintNodes(pen, dot);
  if (byId('worst').checked) paintPath(pen, worstPath, 'worst');
  stillView = {...view};
  paint();
}

function paintNodes(pen, dot) {
  const visible = [...data.x.keys()].filter(node => {
    const [x, y] = onScreen(node);
    return x > -9 && y > -9 && x < innerWidth + 9 && y < innerHeight + 9;
  });
  for (const attached of [1, 0]) {
    pen.fillStyle = colour(attached ? 'attached' : 'backbone');
    const half = attached ? 0.7 * dot : dot;
    for (const node of visible.filter(node => data.attached[node] === attached)) {
      const [x, y] = onScreen(node);
      if (attached || dot < 1.2) pen.fillRect(x - half, y - half, 2 * half, 2 * half);
      else pen.fill(circle(x, y, dot));
    }
  }
  if (!byId('critical').checked) return;
  pen.strokeStyle = colour('critical');
  pen.lineWidth = 1.5;
  const size = dot + 3;
  for (const [x, y] of visible.filter(node => data.separated[node]).map(onScreen)) {
    pen.stroke(new Path2D(`M${x - size} ${y}L${x} ${y - size}L${x + size} ${y}L${x} ${y + size}Z`));
  }
}

function circle(x, y, radius) {
  const path = new Path2D();
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

function paintPath(pen, path, name) {
  pen.strokeStyle = colour(name);
  pen.lineWidth = 2.5;
  pen.beginPath();
  path.forEach((node, i) => {
    const wraps = i > 0 && data.world && Math.abs(data.x[node] - data.x[path[i - 1]]) > data.width / 3;
    pen[wraps ? 'moveTo' : 'lineTo'](...onScreen(node));
  });
  pen.stroke();
  if (path.length) for (const end of [path[0], path.at(-1)]) pen.stroke(circle(...onScreen(end), 6));
}

function paint() {
  const pen = canvas.getContext('2d');
  const factor = view.zoom / stillView.zoom;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, innerWidth, innerHeight);
  pen.drawImage(still, view.x - stillView.x * factor, view.y - stillView.y * factor,
    innerWidth * factor, innerHeight * factor);
  paintPath(pen, chosenPath, 'chosen');
  const pixels = data.scale * view.zoom;
  if (hovered >= 0) {
    pen.fillStyle = '#0002';
    pen.fill(circle(...onScreen(hovered), data.range * pixels));
  }
  const power = 10 ** Math.floor(Math.log10(280 / pixels));
  const length = Number(([5, 2, 1].find(step => step * power * pixels <= 280) * power).toPrecision(1));
  byId('scale').style.width = length * pixels + 'px';
  byId('scale').textContent = lengthText(length) + (data.world ? ' at the equator' : '');
}

function moved() {
  paint();
  clearTimeout(repaintTimer);
  repaintTimer = setTimeout(paintStill, 150);
}

// The span that holds all but a few strays, which would otherwise shrink a city to a corner.
function bulk(values, whole) {
  const sorted = Float64Array.from(values).sort();
  const strays = Math.floor(sorted.length / 2000);
  const low = sorted[strays], high = sorted[sorted.length - 1 - strays], margin = (high - low) / 20;
  return high > low && high - low < 0.7 * whole && !data.world ? [low - margin, high + margin] : [0, whole];
}

function frame([west, east], [north, south]) {
  canvas.width = innerWidth * devicePixelRatio;
  canvas.height = innerHeight * devicePixelRatio;
  const left = document.querySelector('aside').offsetWidth;
  const width = Math.max(innerWidth - left, 100);
  const height = Math.max(innerHeight - 40, 100);
  const zoom = Math.min(width / (east - west), height / (south - north));
  view = {zoom, x: left + (width - (west + east) * zoom) / 2, y: (height - (north + south) * zoom) / 2};
  paintStill();
}

function nodeAt(event) {
  const x = (event.clientX - view.x) / view.zoom, y = (event.clientY - view.y) / view.zoom;
  let nearest = -1, least = (12 / view.zoom) ** 2;
  for (let node = 0; node < data.x.length; node++) {
    const gap = (data.x[node] - x) ** 2 + (data.y[node] - y) ** 2;
    if (gap < least) [nearest, least] = [node, gap];
  }
  return nearest;
}

function hover(event) {
  hovered = nodeAt(event);
  const tip = byId('tip');
  tip.hidden = hovered < 0;
  if (hovered >= 0) {
    const cut = data.separated[hovered];
    tip.textContent = `${data.names[hovered]}\n${data.attached[hovered] ? 'attached' : 'backbone'}, range `
      + lengthText(data.range) + (cut ? `\nIts failure cuts off ${cut}` : '');
    tip.style.left = Math.min(event.clientX + 14, innerWidth - tip.offsetWidth) + 'px';
    tip.style.top = Math.min(event.clientY + 14, innerHeight - tip.offsetHeight) + 'px';
  }
  paint();
}

function choose(event) {
  const node = nodeAt(event);
  if (dragged || node < 0) return;
  chosen = chosen.length === 1 ? [chosen[0], node] : [node];
  chosenPath = shortestPath(chosen[0], node);
  const hops = chosenPath.length - 1;
  const answer = hops < 0 ? 'no path' : hops + (hops === 1 ? ' hop' : ' hops');
  byId('path').textContent = data.names[chosen[0]]
    + (chosen.length === 1 ? ': now click a second node.' : ` to ${data.names[node]}: ${answer}`);
  paint();
}

canvas.onpointerdown = event => {
  drag = {x: event.clientX, y: event.clientY, from: view};
  dragged = false;
  canvas.setPointerCapture(event.pointerId);
};
canvas.onpointerup = canvas.onpointercancel = () => { drag = undefined; };
canvas.onpointermove = event => {
  if (!drag) return hover(event);
  const dx = event.clientX - drag.x, dy = event.clientY - drag.y;
  dragged ||= Math.hypot(dx, dy) > 4;
  view = {zoom: view.zoom, x: drag.from.x + dx, y: drag.from.y + dy};
  moved();
};
canvas.onclick = choose;
canvas.onwheel = event => {
  event.preventDefault();
  const wanted = view.zoom * Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002));
  const factor = Math.max(0.1, Math.min(1e6, wanted)) / view.zoom;
  view = {
    zoom: view.zoom * factor,
    x: event.clientX + (view.x - event.clientX) * factor,
    y: event.clientY + (view.y - event.clientY) * factor,
  };
  moved();
};
const frameBulk = () => frame(bulk(data.x, data.width), bulk(data.y, data.height));
window.onresize = frameBulk;
byId('reset').onclick = () => frame([0, data.width], [0, data.height]);
document.querySelectorAll('input').forEach(box => { box.onchange = paintStill; });

const tallest = data.histogram.reduce((a, b) => Math.max(a, b), 1);
data.histogram.forEach((count, i) => {
  const row = byId('histogram').insertRow();
  row.insertCell().textContent = i + 1;
  row.insertCell().appendChild(document.createElement('div')).style.width = 100 * count / tallest + '%';
  row.insertCell().textContent = count.toLocaleString('en');
});
frameBulk();
