'use strict';
const {figures, rows} = JSON.parse(document.getElementById('data').textContent);
const AT_FIRST = 200, AT_A_CLICK = 100, AT_MOST = 3000, DEEPEST = 14, INDENT = 20;
const views = new Map();
let chosen = null;

// Strings become text nodes, so nothing in a name is ever markup.
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function button(className, action, ...children) {
  const made = element('button', className, ...children);
  made.addEventListener('click', action);
  return made;
}

function choose(node) {
  chosen?.pick?.removeAttribute('aria-current');
  chosen = node;
  node.pick?.setAttribute('aria-current', 'true');
  const lines = node.places.map((place, i) => {
    const [sign, text, note] = rows[place];
    const repeated = i > 0 && rows[node.places[i - 1]][0] === sign;
    return element('tr', '', element('th', '', repeated ? '' : sign),
        element('td', node.added.includes(place) ? 'added' : '', text, element('span', 'note', note)));
  });
  document.getElementById('judgment').replaceChildren(
      element('h2', '', node.rule === 'open' ? 'An open goal' : node.rule),
      element('p', 'tactic', node.rule === 'open' ? '' : node.text),
      element('table', '', ...lines),
      element('p', 'note', node.added.length ? 'The step before added what is highlighted.' : ''));
}

function jump(node) {
  choose(node);
  node.pick.scrollIntoView({block: 'center'});
}

// Opens this many nodes, breadth first.
function expand(node, most) {
  const reached = new Set([node]);
  for (const next of reached) {
    if (most-- === 0) break;
    next.expanded = true;
    next.premises.forEach(premise => reached.add(premise));
  }
}

function row(node, depth, repeated, redraw) {
  const guides = element('span', 'guides', element('span', 'depth', depth > DEEPEST ? depth : ''));
  guides.style.width = Math.min(depth, DEEPEST) * INDENT + 'px';
  let toggle = element('span', 'toggle');
  if (node.premises.length && !repeated) {
    toggle = node.toggle = button('toggle', () => {
      if (node.expanded) node.expanded = false; else expand(node, AT_A_CLICK);
      redraw();
      node.toggle.focus();
    }, node.expanded ? '▾' : '▸');
    toggle.setAttribute('aria-expanded', node.expanded);
    toggle.setAttribute('aria-label', 'Premises');
  }
  const pick = button('pick', () => choose(node),
      element('span', 'label', node.label && node.label + ': '),
      element('span', node.kind, node.text),
      element('span', 'note', node.kind === 'fact' ? ' ' + node.rule : ''),
      element('span', 'closed', node.kind === 'step' && !node.premises.length ? ' ✓' : ''));
  const line = element('div', 'row', guides, toggle, pick);
  if (repeated) {
    line.append(button('link', () => jump(node), 'as above'));
  } else {
    node.pick = pick;
    if (node === chosen) pick.setAttribute('aria-current', 'true');
  }
  if (node.lemma) line.append(button('link', () => views.get(node.lemma)(), 'see the lemma'));
  return line;
}

// The rows are flat and made without recursion, since a derivation may be very deep.
function draw(root, tree) {
  const lines = document.createDocumentFragment(), seen = new Set(), stack = [[root, 0, false]];
  const redraw = () => draw(root, tree);
  while (stack.length) {
    const [node, depth, startsCase] = stack.pop();
    const repeated = seen.has(node) && node.premises.length > 0;
    seen.add(node);
    lines.append(row(node, depth, repeated, redraw));
    if (node.expanded && !repeated) {
      const splits = node.premises.length > 1;
      const below = depth + (splits || startsCase ? 1 : 0);
      [...node.premises].reverse().forEach(premise => stack.push([premise, below, splits]));
    }
  }
  tree.replaceChildren(lines);
}

function show(figure) {
  const nodes = figure.nodes.map(([kind, label, rule, text, lemma, premises, places, added]) =>
    ({kind, label, rule, text, lemma, premises, places, added, expanded: false}));
  nodes.forEach(node => node.premises = node.premises.map(index => nodes[index]));
  const [root] = nodes, tree = element('div', 'tree');
  const section = element('section', '',
      element('h2', '', figure.name + ': ', element('span', figure.verdict, figure.status)),
      element('p', 'claim', figure.claim),
      ...figure.remarks.map(remark => element('p', 'note', remark)));
  document.getElementById('figures').append(section);
  views.set(figure.name, () => {
    section.scrollIntoView();
    if (root) choose(root);
  });
  if (!root) return;
  const opening = most => () => {
    nodes.forEach(node => node.expanded = false);
    expand(root, most);
    draw(root, tree);
  };
  section.append(element('p', '',
      button('link', opening(AT_MOST), nodes.length > AT_MOST ? `expand ${AT_MOST} of ${nodes.length}` : 'expand all'),
      button('link', opening(0), 'collapse all')), tree);
  opening(AT_FIRST)();
  if (!chosen) choose(nodes.find(node => node.kind === 'current') ?? root);
}

figures.forEach(show);
document.title = figures[0].name + ': ' + figures[0].status;
