// What the page says when the reader chooses a node or a link.
const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
const list = nodes => nodes.slice(0, 8).map(node => data.names[node]).join(', ') + (nodes.length > 8 ? ' and more' : '');

function say(...lines) {
  byId('answer').textContent = lines.filter(Boolean).join('\n');
  byId('answer').scrollIntoView({block: 'nearest'});
}

function roleOf(node) {
  if (gateways.has(node)) return newSites.has(node) ? 'gateway at a new site' : 'gateway';
  if (newSites.has(node)) return 'new relay';
  if (devices.has(node)) return 'end device';
  return data.trees ? 'relay' : data.attached[node] ? 'attached' : 'backbone';
}

function deliveryText(route) {
  const etx = route.slice(0, -1).map(node => data.etx[uplinks[node]]);
  const share = etx.reduce((product, one) => product * (1 - (1 - 1 / one) ** 4), 1);
  return `ETX ${etx.reduce((a, b) => a + b).toFixed(1)}; ${Math.floor(1000 * share) / 10}% of packets arrive with 4 tries on each hop.`;
}

function showRoute(node) {
  const route = state.path = routeOf(node), backup = data.backups[node];
  const title = `${data.names[node]}, ${roleOf(node)}`;
  showProfile(node, route[1] ?? node, data.clearances?.[uplinks[node]]);
  if (route.length === 0) return say(title, 'It has no route to a gateway.');
  if (route.length === 1) {
    state.shown = [...loads.keys()].filter(other => routeOf(other).at(-1) === node);
    return say(title, `It serves ${count(loads[node], 'node')}, itself included.`);
  }
  say(title, `Route: ${count(route.length - 1, 'hop')}, ${route.map(at => data.names[at]).join(' → ')}`,
    data.etx ? deliveryText(route) : 'This radio says nothing of delivery.',
    backup < 0 ? 'No backup parent.' : `Backup parent: ${data.names[backup]}`,
    backup >= 0 && routeOf(backup).includes(route[1]) && 'The backup helps if the link to the parent fails, but not if the parent does.',
    loads[node] > 1 && `It relays for ${count(loads[node] - 1, 'node')}.`);
}

function showLink(link) {
  const [a, b] = state.path = endsOf(link);
  const known = figures => (figures?.[link] ?? null) !== null;
  say(`Link from ${data.names[a]} to ${data.names[b]}` + (known(data.lengths) ? `, ${lengthText(data.lengths[link])} long` : ''),
    dead.has(link) && 'Its ends no longer hear each other.',
    known(data.qualities) && `Its ${measure.name} is ${measureText(data.qualities[link])}.`
      + (known(data.etx) ? ` Its ETX is ${data.etx[link].toFixed(2)}.` : ''),
    known(data.clearances) && `Its clearance over the ground is ${data.clearances[link].toFixed(1)} m.`,
    data.trees && `It carries ${count(routesOver(link), 'route')}.`);
  showProfile(a, b, data.clearances?.[link]);
}

function showFailures() {
  const failed = [...state.failed];
  state.cutOff = data.trees ? darkWithout(state.failed) : cutOffBy(state.failed);
  state.shown = [...failed, ...state.cutOff];
  const names = state.cutOff.length ? `: ${list(state.cutOff)}.` : '.';
  if (failed.length === 0) return say('No node has failed.');
  if (data.trees) {
    return say(`Without ${list(failed)}, ${count(state.cutOff.length, 'node')} would go dark${names}`,
      data.pairs ? `Dark means no radio path of ${count(data.maxHops, 'hop')} to a gateway.`
        : 'Dark means no way to a gateway over the links. A repair may find one by radio.');
  }
  say(`Without ${list(failed)}, the spanner cuts off ${count(state.cutOff.length, 'node')}${names}`,
    failed.length === 1 && isLocated(failed[0]) && state.cutOff.length
      && `With every radio pair, ${count(data.separated[failed[0]], 'node')} would be lost.`);
}

function fail(node) {
  if (!state.failed.delete(node)) state.failed.add(node);
  showFailures();
}

function trace(node) {
  state.chosen = state.chosen.length === 1 ? [state.chosen[0], node] : [node];
  const [first] = state.chosen;
  state.path = state.failed.has(first) ? [] : shortestPath(first, node, state.failed);
  const answer = state.path.length ? count(state.path.length - 1, 'hop') : 'no path';
  say(data.names[first] + (state.chosen.length === 1 ? ': now choose a second node.' : ` to ${data.names[node]}: ${answer}`));
  showProfile(first, node);
}

function showRelay(index) {
  state.found = data.relays[index];
  say(`${relayName(index)}, a relay to add. Dashed lines show whom it would hear.`);
}
