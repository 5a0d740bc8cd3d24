// The seed's HTTP API. The token travels in a header only, and is forgotten with the tab.

import { say } from './dom.js';

const TOKEN = 'texcluster-token';
let signingIn = null;

/** A refusal by the seed, or with status 0 its silence. */
export class Problem extends Error {
    constructor(status, detail) {
        super(detail[0].toUpperCase() + detail.slice(1));
        this.status = status;
    }
}

export async function request(path, options = {}) {
    const token = sessionStorage.getItem(TOKEN);
    const headers = { ...options.headers, ...(token && { Authorization: `Bearer ${token}` }) };
    const response = await fetch(`api/v1/${path}`, { ...options, headers, cache: 'no-store' }).catch(() => {
        options.signal?.throwIfAborted();
        throw new Problem(0, 'The seed node does not answer. Check that it is running; its jobs are kept.');
    });
    if (response.status === 401) {
        await (signingIn ??= signIn(token !== null));
        return request(path, options);
    }
    if (!response.ok && options.method !== 'HEAD') {
        const problem = await response.json().catch(() => ({}));
        throw new Problem(response.status, problem.detail || `The seed node answered ${response.status}.`);
    }
    return response;
}

export const get = async (path, signal) => (await request(path, { signal })).json();

export const act = async (job, action) => (await request(`jobs/${job.id}/${action}`, { method: 'POST' })).json();

export async function submit(job) {
    const headers = { 'Content-Type': 'application/json' };
    return (await request('jobs', { method: 'POST', headers, body: JSON.stringify(job) })).json();
}

export const fetchOutput = async (job, index, signal) =>
    (await request(`jobs/${job.id}/outputs/${index}`, { signal })).blob();

/** Returns the SHA-256 that names the file on the seed. */
export async function upload(file, signal) {
    if (!window.isSecureContext) {
        throw new Error('Uploads need HTTPS or a loopback address. Use the dashboard URL in the seed node\'s log.');
    }
    const digest = await crypto.subtle.digest('SHA-256', await file.arrayBuffer());
    const hash = [...new Uint8Array(digest)].map(byte => byte.toString(16).padStart(2, '0')).join('');
    if (!(await request(`blobs/${hash}`, { method: 'HEAD', signal })).ok) {
        await request(`blobs/${hash}`, { method: 'PUT', body: file, signal });
    }
    return hash;
}

/** A link cannot carry the token, so the file is fetched, then saved under the name that the seed gives it. */
export async function download(path) {
    const response = await request(path);
    const link = document.createElement('a');
    const [, name] = /filename\*=UTF-8''([^;]+)$/.exec(response.headers.get('Content-Disposition'));
    link.download = decodeURIComponent(name);
    link.href = URL.createObjectURL(await response.blob());
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function signIn(wasRefused) {
    const gate = document.querySelector('#gate');
    const field = gate.querySelector('input');
    sessionStorage.removeItem(TOKEN);
    say(gate.querySelector('.error'), wasRefused ? 'The seed node refused that token.' : '');
    gate.hidden = false;
    field.focus();
    return new Promise(resolve => {
        gate.onsubmit = event => {
            event.preventDefault();
            sessionStorage.setItem(TOKEN, field.value.trim());
            gate.reset();
            gate.hidden = true;
            signingIn = null;
            resolve();
        };
    });
}
