// Draws the ground and the line of sight between two nodes, from the page's own, coarser, grid of heights.
const heights = data.terrain && atob(data.terrain.heights);

function groundAt(x, y) {
  const {columns, rows, lowest, unit} = data.terrain;
  const u = Math.max(0, Math.min(columns - 1.001, x / data.width * columns - 0.5));
  const v = Math.max(0, Math.min(rows - 1.001, y / data.height * rows - 0.5));
  const at = (column, row) => {
    const index = 2 * (Math.floor(row) * columns + Math.floor(column));
    const steps = heights.charCodeAt(index) * 256 + heights.charCodeAt(index + 1);
    return steps === 0xFFFF ? NaN : lowest + steps * unit;
  };
  const along = row => at(u, row) + u % 1 * (at(u + 1, row) - at(u, row));
  return along(v) + v % 1 * (along(v + 1) - along(v));
}

// A link's exact clearance, where it is known, takes the place of the sketch's.
function showProfile(a, b, exact) {
  const figure = byId('profile');
  figure.hidden = !data.terrain || a === b || data.tops[a] == null || data.tops[b] == null;
  if (figure.hidden) return;
  const dx = data.x[b] - data.x[a], dy = data.y[b] - data.y[a];
  const length = Math.hypot(dx, dy) / data.scale;
  const samples = Array.from({length: 201}, (_, i) => {
    const share = i / 200, product = share * (1 - share);
    const sight = data.tops[a] + share * (data.tops[b] - data.tops[a]);
    return {
      sight,
      ground: groundAt(data.x[a] + share * dx, data.y[a] + share * dy) + data.terrain.bulge * length ** 2 * product,
      zone: sight - data.terrain.fresnel * Math.sqrt(length * product),
    };
  });
  const all = samples.flatMap(Object.values).filter(Number.isFinite);
  const low = Math.min(...all), span = Math.max(...all) - low || 1;
  const sheet = figure.querySelector('canvas'), pen = sheet.getContext('2d');
  const trace = key => new Path2D('M' + samples.map((sample, i) =>
    `${i * sheet.width / 200} ${sheet.height * (0.9 - 0.8 * ((sample[key] - low) / span || 0))}`).join('L'));
  const ground = trace('ground');
  ground.lineTo(sheet.width, sheet.height);
  ground.lineTo(0, sheet.height);
  const clearance = exact ?? Math.min(...samples.map(sample => sample.zone - sample.ground).filter(Number.isFinite));
  pen.clearRect(0, 0, sheet.width, sheet.height);
  pen.fillStyle = '#b8b2a6';
  pen.fill(ground);
  pen.strokeStyle = colour(clearance < 0 ? 'critical' : 'chosen');
  pen.lineWidth = 4;
  pen.stroke(trace('sight'));
  pen.lineWidth = 1.5;
  pen.stroke(trace('zone'));
  figure.querySelector('figcaption').textContent = `Ground and line of sight over ${lengthText(length)}, from `
    + `${Math.round(low)} m to ${Math.round(low + span)} m high: `
    + `${clearance >= 0 ? 'clear' : data.coverage ? 'the signal bends over ground that is too high' : 'blocked'} by about ${Math.abs(clearance).toFixed(exact ? 1 : 0)} m.`;
}
