// How figures and jobs are put into words.

export const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

export function bytes(number) {
    const units = ['B', 'kB', 'MB', 'GB', 'TB'];
    const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, number)) / 3));
    return `${Number((number / 1000 ** power).toPrecision(3))} ${units[power]}`;
}

export const shorten = (text, limit) => text.length > limit ? `${text.slice(0, limit - 1)}…` : text;

export const baseName = name => name.split('/').findLast(Boolean) ?? name;

export const isOver = job => job.state !== 'queued' && job.state !== 'running';

export const fractionOf = ({ progress }) => progress?.total ? progress.done / progress.total : 0;

export function stageOf(job) {
    if (job.state !== 'running') {
        return job.state;
    }
    return job.needs_worker ? 'waiting for a worker' : job.progress?.stage ?? 'starting';
}

/** The command, and the inputs that its arguments name. */
export function titleOf({ request: { arguments: [command, ...rest], inputs } }) {
    const roots = new Set(Object.keys(inputs).flatMap(name => [name, name.slice(0, name.lastIndexOf('/'))]));
    const named = [...new Set(rest.filter(word => word && roots.has(word)))];
    const subject = named.length >= 1 && named.length <= 3
        ? named.map(baseName).join(' + ')
        : count(Object.keys(inputs).length, 'file');
    return shorten(`${command} ${subject}`, 90);
}

/** Quoted for a POSIX shell, since people will paste it into one. */
export const commandOf = job => ['texcluster', ...job.request.arguments]
    .map(word => /^[\w.,/-]+$/.test(word) ? word : `'${word.replaceAll('\'', '\'\\\'\'')}'`).join(' ');
