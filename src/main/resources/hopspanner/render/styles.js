// How links and nodes are coloured: by their kind, by their gateway, or by how good a link is.
const styles = getComputedStyle(document.documentElement);
const colour = name => styles.getPropertyValue('--' + name);
const shown = layer => byId(layer).checked;
const isSpare = link => data.trees && !routesOver(link);
const isDrawn = link => endsOf(link).every(isLocated) && (shown('spare') || !isSpare(link));

// On a world map, a link may leave on one side and return on the other.
function addLine(path, a, b) {
  const turn = data.world && Math.abs(data.x[a] - data.x[b]) > data.width / 3 ? Math.sign(data.x[a] - data.x[b]) : 0;
  const middle = (data.y[a] + data.y[b]) / 2, step = turn * Math.min(data.range * data.scale / 2, data.width / 6);
  path.moveTo(data.x[a], data.y[a]);
  if (turn) {
    path.lineTo(data.x[a] + step, middle);
    path.moveTo(data.x[b] - step, middle);
  }
  path.lineTo(data.x[b], data.y[b]);
}

// A style has one path of links for each of its colours, which are painted in their order.
function styleOf(colours, groupOf, nodeColour, legend) {
  const groups = colours.map(name => ({colour: name, routes: new Path2D(), spare: new Path2D()}));
  for (const link of allLinks.filter(link => endsOf(link).every(isLocated))) {
    addLine(groups[groupOf(link)][isSpare(link) ? 'spare' : 'routes'], ...endsOf(link));
  }
  return {groups, nodeColour, legend};
}

function byKind() {
  const colours = [colour('attached'), colour('backbone')];
  return styleOf(colours, link => endsOf(link).some(end => data.attached[end]) ? 0 : 1, node => colours[1 - data.attached[node]],
    [[colours[1], 'Backbone node and link'], [colours[0], 'Attached node and link']]);
}

function byTree() {
  const unserved = colour('unserved');
  return styleOf([colour('spare'), ...data.palette], link => isSpare(link) ? 0 : 1 + data.trees[endsOf(link)[0]],
    node => data.palette[data.trees[node]] ?? unserved,
    [[`linear-gradient(90deg, ${data.palette.slice(0, 3)})`, 'The routes of one gateway share a colour']]
      .concat(data.trees.includes(-1) ? [[unserved, 'Node with no route']] : []));
}

// The worst twentieth of the links stands out most. The colours also differ in lightness.
function byQuality() {
  const merits = Float64Array.from(allLinks.map(meritOf).filter(merit => !Number.isNaN(merit))).sort();
  const limits = merits.length ? [...new Set([0.05, 0.2, 0.5].map(share => merits[Math.floor(share * merits.length)]))] : [];
  const colours = ['#a50026', '#f4a340', '#56b4e9'].slice(0, limits.length).concat('#bcd4e6');
  const rank = link => limits.filter(limit => !(meritOf(link) <= limit)).length;
  const legend = limits.map((limit, i) => [colours[i], `${measureText(measure.sign * limit)} or worse`]);
  return styleOf([...colours].reverse(), link => limits.length - rank(link), () => '#666', [...legend, [colours.at(-1), 'Better, or unknown']]);
}

const madeStyles = new Map();
function currentStyle() {
  const make = shown('byQuality') ? byQuality : data.trees ? byTree : byKind;
  if (!madeStyles.has(make)) madeStyles.set(make, make());
  return madeStyles.get(make);
}

const coverageOpacities = [0, 25, 55, 95];
const coverageLegend = data.coverage && [
  `Heard, with less than ${data.coverage.minMargin} dB of margin`,
  `A margin of ${data.coverage.minMargin} dB or more`,
  `A margin of ${data.coverage.minMargin + 10} dB or more`,
].map((text, i) => [`rgb(240 228 66 / ${coverageOpacities[i + 1] / 255})`, text])
  .concat([['transparent', 'No colour: not heard, or the ground is unknown']]);

const coverageImage = data.coverage && (() => {
  const {levels, columns} = data.coverage, image = document.createElement('canvas');
  [image.width, image.height] = [columns, levels.length / columns];
  const pixels = Uint8ClampedArray.from([...levels].flatMap(level => [240, 228, 66, coverageOpacities[level]]));
  image.getContext('2d').putImageData(new ImageData(pixels, columns), 0, 0);
  return image;
})();
