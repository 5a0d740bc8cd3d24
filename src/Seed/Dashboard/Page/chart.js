// Line charts.

import { element } from './dom.js';

const HEIGHT = 170;
const LEFT = 44;
const TOP = 8;
const BOTTOM = HEIGHT - 24;

/** Values at even steps, on an axis from zero. `description` stands for the picture where it cannot be seen. */
function chart(values, width, [first, last], description) {
    const peak = Math.max(...values) || 1;
    const unit = 10 ** Math.floor(Math.log10(peak));
    const top = Math.ceil(peak / unit) * unit;
    const y = value => BOTTOM - (BOTTOM - TOP) * value / top;
    const line = values.length === 1 ? [values[0], values[0]] : values;
    const points = line.map((value, at) => `${LEFT + (width - LEFT) * at / (line.length - 1)},${y(value)}`).join(' ');
    return element('svg', { class: 'chart', viewBox: `0 0 ${width} ${HEIGHT}`, role: 'img', 'aria-label': description },
        [0, top / 2, top].map(value => [
            element('line', { x1: LEFT, x2: width, y1: y(value), y2: y(value) }),
            element('text', { x: LEFT - 8, y: y(value) + 4, 'text-anchor': 'end' }, `${Number(value.toPrecision(3))}`),
        ]),
        element('polygon', { points: `${LEFT},${BOTTOM} ${points} ${width},${BOTTOM}` }),
        element('polyline', { points }),
        element('text', { x: LEFT, y: HEIGHT - 4 }, first),
        element('text', { x: width, y: HEIGHT - 4, 'text-anchor': 'end' }, last));
}

export function throughputChart(points, width) {
    const rates = points.map(point => point.tasks_per_second);
    const ends = [points[0], points.at(-1)].map(point => new Date(point.time).toLocaleTimeString());
    return chart(rates, width, ends, `Tasks a second: now ${rates.at(-1)}, at most ${Math.max(...rates)}`);
}

export function convergenceChart(points, width) {
    const errors = points.map(point => point.marginal_error);
    const ends = [points[0], points.at(-1)].map(point => `${point.marginal_error} at ${Math.round(100 * point.done)}%`);
    return chart(errors, width, ends, `Marginal error: from ${ends[0]} to ${ends[1]}`);
}
