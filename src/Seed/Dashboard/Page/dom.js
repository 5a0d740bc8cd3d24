// Builds elements. A string always becomes a text node, so no name can turn into markup.

const SVG_TAGS = new Set(['svg', 'line', 'polyline', 'polygon', 'text']);

export function element(tag, attributes = {}, ...children) {
    const node = SVG_TAGS.has(tag)
        ? document.createElementNS('http://www.w3.org/2000/svg', tag)
        : document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) {
        if (typeof value === 'function') {
            node[name] = value;
        } else {
            node.setAttribute(name, value);
        }
    }
    node.append(...present(children));
    return node;
}

export const button = (text, onclick, attributes = {}) =>
    element('button', { type: 'button', onclick, ...attributes }, text);

export const hint = text => element('p', { class: 'hint' }, text);

export const chip = (text, kind = '') => element('span', { class: `chip ${kind}` }, text);

export const card = (title, ...children) =>
    element('div', { class: 'card scroll', 'data-key': title }, element('h2', {}, title), ...children);

/** Each row is a key, then its cells. */
export const table = (headings, rows) => element('table', {},
    element('thead', {}, element('tr', {}, headings.map(text => element('th', { scope: 'col' }, text)))),
    element('tbody', {}, rows.map(([key, ...cells]) =>
        element('tr', { 'data-key': key }, cells.map(cell => element('td', {}, cell))))));

/** A live region speaks whenever it is written to, so it is written to only on a change. */
export function say(region, text) {
    if (region.textContent !== text) {
        region.textContent = text;
    }
}

/** Gives a parent these children, but keeps the nodes that it has, and so the focus and a click in progress. */
export function patch(parent, ...children) {
    const old = [...parent.childNodes];
    const keyed = new Map(old.map((node, index) => [keyOf(node, index), node]));
    const kept = present(children).map((node, index) => update(keyed.get(keyOf(node, index)), node));
    const staying = new Set(kept);
    old.filter(node => !staying.has(node)).forEach(node => node.remove());
    kept.forEach((node, index) => {
        if (parent.childNodes[index] !== node) {
            parent.insertBefore(node, parent.childNodes[index] ?? null);
        }
    });
}

const present = children => children.flat(Infinity).filter(child => child || child === 0);

const keyOf = (node, index) => node.dataset?.key ?? index;

function update(old, wanted) {
    if (old?.nodeName !== wanted.nodeName) {
        return wanted;
    }
    if (old.nodeType === Node.TEXT_NODE) {
        return old.data === wanted.data ? old : wanted;
    }
    old.getAttributeNames().filter(name => !wanted.hasAttribute(name)).forEach(name => old.removeAttribute(name));
    [...wanted.attributes].filter(({ name, value }) => old.getAttribute(name) !== value)
        .forEach(({ name, value }) => old.setAttribute(name, value));
    old.onclick = wanted.onclick;
    patch(old, [...wanted.childNodes]);
    return old;
}
