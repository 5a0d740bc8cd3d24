// The workers, what each holds, the jobs that run, and the throughput.

import { get } from './api.js';
import { convergenceChart, throughputChart } from './chart.js';
import { card, chip, element, hint, patch, table } from './dom.js';
import { jobTable } from './jobs.js';
import { bytes, count, titleOf } from './words.js';

/** A worker with many threads holds more shards than a row can show. */
const MAX_SHARDS = 12;
const CARD_PADDING = 42;

export function clusterPage(root, refresh) {
    const content = root.querySelector('.content');
    let solving = null;
    return async (signal, _, status) => {
        const [{ jobs }, { points }] =
            await Promise.all([get('cluster/running', signal), get('cluster/throughput', signal)]);

        // A job reports no error between its solvers, and its chart should stay meanwhile.
        solving = jobs.find(job => job.id === solving?.id)
            ?? jobs.find(job => job.progress?.note?.startsWith('marginal error'));
        const errors = solving ? (await get(`jobs/${solving.id}/convergence`, signal)).points : [];
        const width = content.clientWidth - CARD_PADDING;
        patch(content,
            figuresOf(status),
            card('Throughput: tasks a second', points.length ? throughputChart(points, width) : hint('Measuring…')),
            card('Running jobs', jobs.length ? jobTable(jobs, refresh) : hint('Nothing is running.'),
                status.running > jobs.length && hint(`Showing ${jobs.length} of ${status.running}.`)),
            card('Workers', status.workers.length
                ? workerTable(status.workers)
                : hint('No worker has joined. Start one with: texcluster cluster worker --join URL')),
            errors.length > 0 && card(`ASGD convergence of ${titleOf(solving)}`, convergenceChart(errors, width)));
    };
}

function figuresOf({ workers, running, queued, store }) {
    const figure = (value, meaning) =>
        element('div', { class: 'card' }, element('strong', {}, value.toLocaleString('en')), hint(meaning));
    const threads = workers.reduce((sum, worker) => sum + worker.threads, 0);
    return element('div', { class: 'figures' },
        figure(workers.length, `${workers.length === 1 ? 'worker' : 'workers'}, with ${count(threads, 'thread')}`),
        figure(running, 'running'),
        figure(queued, 'queued'),
        figure(bytes(store.bytes), `stored, of ${bytes(store.budget)}`));
}

const workerTable = workers => table(
    ['Worker', 'State', 'Threads', 'Tasks done', 'Shards now'],
    workers.map(worker => {
        const shards = [...new Set(worker.shards)];
        const state = shards.length ? chip('busy', 'running') : chip('idle');
        return [
            worker.name, worker.name, worker.draining ? chip('leaving') : state, worker.threads,
            worker.completed.toLocaleString('en'),
            [
                shards.slice(0, MAX_SHARDS).map(shard => chip(shard)),
                shards.length > MAX_SHARDS && `and ${shards.length - MAX_SHARDS} more`,
            ],
        ];
    }));
