'use strict';
// The page's data, and the questions about it that need no screen.
const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const isLocated = node => node < data.x.length;
const rangeOf = node => data.ranges ? data.ranges[node] : data.range;
const devices = new Set(data.devices), gateways = new Set(data.gateways), newSites = new Set(data.newSites);
const dead = new Set(data.dead);
const allLinks = [...Array(data.links.length / 2).keys()];
const endsOf = link => [data.links[2 * link], data.links[2 * link + 1]];
const relayName = index => data.relayNames[index];

// A dead link is one whose ends no longer hear each other. It carries nothing.
const neighbours = data.names.map(() => []);
const uplinks = [];
for (const link of allLinks.filter(link => !dead.has(link))) {
  const [a, b] = endsOf(link);
  neighbours[a].push(b);
  neighbours[b].push(a);
  if (data.parents?.[a] === b) uplinks[a] = link;
  if (data.parents?.[b] === a) uplinks[b] = link;
}

// The nodes from this one to its gateway. It is empty if the node has no route.
function routeOf(node) {
  const route = [];
  for (let at = data.trees[node] < 0 ? -1 : node; at >= 0; at = data.parents[at]) route.push(at);
  return route;
}

// By node: the routes that pass through it or end at it, its own included.
const loads = data.names.map(() => 0);
if (data.trees) data.names.forEach((_, node) => routeOf(node).forEach(at => loads[at]++));
const routesOver = link => endsOf(link).reduce((sum, end) => sum + (uplinks[end] === link ? loads[end] : 0), 0);

// What says best how good a link is. A higher merit is better.
const measure = data.qualities ? {
  name: data.qualityScale === 'margin' ? 'margin' : 'quality',
  value: link => data.qualities[link],
  sign: ['cost', 'etx'].includes(data.qualityScale) ? -1 : 1,
  unit: data.qualityScale === 'margin' ? ' dB' : data.qualityScale === 'percent' ? '%' : '',
} : data.clearances ? {name: 'clearance', value: link => data.clearances[link], sign: 1, unit: ' m'} : {
  name: 'length', sign: -1, unit: rangeOf(0) ? '% of the range' : '',
  value: link => data.lengths[link] === null ? null
    : data.lengths[link] * (measure.unit ? 100 / Math.min(...endsOf(link).map(rangeOf)) : 1),
};
const meritOf = link => measure.value(link) === null ? NaN : measure.sign * measure.value(link);
const measureText = value => Number(value.toPrecision(3)).toLocaleString('en') + measure.unit;

// Each node that can be reached without the failed ones, with the node before it.
function explore(from, failed) {
  const previous = new Map([[from, -1]]);
  for (const node of previous.keys()) {
    for (const next of neighbours[node]) if (!previous.has(next) && !failed.has(next)) previous.set(next, node);
  }
  return previous;
}

function shortestPath(from, to, failed) {
  const previous = explore(from, failed), path = [];
  for (let node = to; previous.has(node); node = previous.get(node)) path.push(node);
  return path;
}

// In each component that has lost a node: all but its largest remnant.
function cutOffBy(failed) {
  const seen = new Set(failed);
  let cutOff = [];
  for (const node of failed) {
    const remnants = [];
    for (const member of explore(node, new Set()).keys()) {
      if (seen.has(member)) continue;
      remnants.push([...explore(member, failed).keys()]);
      remnants.at(-1).forEach(other => seen.add(other));
    }
    cutOff = cutOff.concat(remnants.sort((a, b) => b.length - a.length).slice(1).flat());
  }
  return cutOff;
}

// A design is judged on every radio pair, and a stored spanner on its links.
let radioNeighbours;
function ways() {
  if (data.pairs && !radioNeighbours) {
    radioNeighbours = data.names.map(() => []);
    for (let node = 0, at = 0; at < data.pairs.length; node++) {
      for (let left = data.pairs[at++], other = node; left > 0; left--) {
        other += data.pairs[at++];
        radioNeighbours[node].push(other);
        radioNeighbours[other].push(node);
      }
    }
  }
  return radioNeighbours ?? neighbours;
}

// The nodes that have a route, and would have no way to any gateway without the failed ones.
function darkWithout(failed) {
  const graph = ways(), hops = new Int32Array(data.names.length).fill(-1);
  const queue = data.gateways.filter(node => !failed.has(node));
  for (const node of [...queue, ...failed]) hops[node] = 0;
  for (const node of queue) {
    if (devices.has(node) || hops[node] === data.maxHops) continue;
    for (const next of graph[node]) {
      if (hops[next] < 0) {
        hops[next] = hops[node] + 1;
        queue.push(next);
      }
    }
  }
  return [...hops.keys()].filter(node => hops[node] < 0 && data.trees[node] >= 0);
}

// Up to ten nodes whose failure loses the most others, each with that number.
function riskiestNodes() {
  if (!data.trees) {
    return data.separated.map((lost, node) => [node, lost]).filter(([, lost]) => lost).sort((a, b) => b[1] - a[1]).slice(0, 10);
  }
  // A node can take down only those whose routes pass through it.
  let worst = [];
  for (const node of [...loads.keys()].sort((a, b) => loads[b] - loads[a]).slice(0, 300)) {
    if (loads[node] - 1 <= (worst[9]?.[1] ?? 0)) break;
    worst = [...worst, [node, darkWithout(new Set([node])).length]].sort((a, b) => b[1] - a[1]).slice(0, 10);
  }
  return worst.filter(([, lost]) => lost);
}
