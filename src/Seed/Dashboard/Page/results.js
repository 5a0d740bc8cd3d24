// What can be done with a job: download it, cancel it, retry it.

import { act, download } from './api.js';
import { button, element, hint, say } from './dom.js';
import { previewOf } from './viewer.js';
import { baseName, bytes, count, isOver, shorten, titleOf } from './words.js';

/** One button for the whole result, then its warnings. Like `jobs get`, it frees the result once it is here. */
export function resultOf(job) {
    const { outputs, warnings } = job.result;
    const files = outputs.filter(output => output.name !== previewOf(job));
    const [path, name] = files.length === 1
        ? [`outputs/${outputs.indexOf(files[0])}`, shorten(baseName(files[0].name), 60)]
        : ['archive', `${count(outputs.length, 'file')} as ZIP`];
    const size = bytes((files.length === 1 ? files : outputs).reduce((sum, output) => sum + output.bytes, 0));
    const save = () => download(`jobs/${job.id}/${path}`).then(() => act(job, 'collect'));
    return [
        files.length > 0 && button(`Download ${name} (${size})`, save),
        warnings.map(warning => hint(`Warning: ${warning}`)),
    ];
}

/** Cancel for a job that is not over, and Retry for one that ended without a result. */
export function actionOf(job, changed) {
    const verb = isOver(job) ? 'Retry' : 'Cancel';
    return job.state !== 'done' && button(verb, async () => {
        const { state } = await act(job, verb.toLowerCase());
        say(document.querySelector('#announcer'), `Job ${job.id} is ${state}.`);
        changed();
    }, { 'aria-label': `${verb} ${titleOf(job)}` });
}

export const linkTo = (job, text = titleOf(job)) => element('a', { href: `#job/${job.id}` }, text);
